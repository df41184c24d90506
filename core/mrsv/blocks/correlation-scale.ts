import { setAffine, sum } from '../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';
import { type Law, lawLogPrior, lawOf, setLaw, startWeight } from '../sampler/process.ts';
import type { Dial, Proposals } from '../sampler/tuning.ts';
import type { CorrelationPass } from './correlation-pass.ts';
import { LawWalk } from './law-walk.ts';

/** (σ_ζ, g) | everything else. Given its path σ_ζ can barely move, so here the path moves with it. */
export class CorrelationScale {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly pass: CorrelationPass;
  private readonly walk: LawWalk;
  private readonly stretch: Dial;

  constructor(position: Position, proposals: Proposals, pass: CorrelationPass) {
    const pairs = position.model.pairs.length;
    this.position = position;
    this.proposals = proposals;
    this.pass = pass;
    while (proposals.tuning.tilts.length < pairs) proposals.tuning.tilts.push(0);
    this.walk = new LawWalk('gLaw', pairs, pass.process, proposals);
    this.stretch = proposals.dial('gStretch', pairs, { start: 0.2, least: 1e-3, most: 2, target: 0.35 });
  }

  /** Changes g and its law. */
  draw(): void {
    const { days, measured, state, model } = this.position;
    if (model.pairs.length === 0) return;
    const laws = model.pairs.map((_, pair) => lawOf(state.parameters.g, pair));
    const kept = this.pass.run(0, days, (pair) => {
      laws[pair] = measured.w[pair] ? this.carryPath(pair, laws[pair]) : this.stretchPath(pair, laws[pair]);
    });
    if (kept) laws.forEach((law, pair) => setLaw(state.parameters.g, pair, law));
  }

  /**
   * Walks the law on the realized correlations alone, carries the path along with its standardized
   * posterior innovations fixed, and accepts both on the returns' likelihood. The walk is tilted by the
   * returns' usual pull, or it would keep proposing values that they refuse.
   */
  private carryPath(pair: number, law: Law): Law {
    const { row, process } = this.pass;
    const { tuning, learningRate } = this.proposals;
    const logMarginal = process.logMarginal(law);
    process.posterior.whiten(row.proposal, this.position.state.g[pair]);
    const tilt = tuning.tilts[pair];
    const proposal = this.walk.walk(pair, law, logMarginal, tilt);
    let kept = false;
    if (proposal !== law) {
      process.logMarginal(proposal);
      process.posterior.colour(row.proposal, 0, this.position.days);
      const step = Math.log(proposal.variance / law.variance);
      const surprise = row.logRatio(0, this.position.days) - tilt * step;
      kept = this.settle(surprise);
      // Near the boundary a ratio can be enormous, and says no more than a large one.
      const lesson = Number.isFinite(surprise) ? Math.min(Math.max(surprise, -2), 2) : 0;
      tuning.tilts[pair] += (0.4 * learningRate * lesson * step) / (step * step + 0.05);
    }
    this.walk.learn(pair, kept);
    return kept ? proposal : law;
  }

  /** With no measures to anchor it, the path is stretched about its own mean by the same factor as σ_ζ. */
  private stretchPath(pair: number, law: Law): Law {
    const { row, process } = this.pass;
    const { days, state } = this.position;
    const g = state.g[pair];
    const factor = Math.exp(this.stretch.size(pair) * this.proposals.step());
    const centre = sum(g, 0, days) / days;
    setAffine(row.proposal, factor, g, (1 - factor) * centre, 0, days);
    const proposal = {
      level: process.family.dynamics === 'ar1' ? centre + factor * (law.level - centre) : 0,
      persistence: law.persistence,
      variance: factor * factor * law.variance,
    };
    // The standardized steps stay as they were, so of the path's density only the first day's is left.
    const logDensity = (candidate: Law, first: number) =>
      lawLogPrior(process.family, candidate) -
      (0.5 * startWeight(process.family, law.persistence) * (first - candidate.level) ** 2) /
        candidate.variance;
    // Stretched: the variance twice over, an AR(1)'s level, and T − 1 of the T directions that σ_ζ normalises.
    const logJacobian = (process.family.dynamics === 'ar1' ? 2 : 1) * Math.log(factor);
    const kept = this.settle(
      logDensity(proposal, row.proposal[0]) - logDensity(law, g[0]) + logJacobian + row.logRatio(0, days),
    );
    this.stretch.learn(pair, Number(kept), 1);
    return kept ? proposal : law;
  }

  private settle(logRatio: number): boolean {
    const { row } = this.pass;
    const kept = this.proposals.accepts(logRatio);
    if (kept) row.accept(0, this.position.days);
    return kept;
  }
}
