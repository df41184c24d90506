import { fillNormal, setSum } from '../../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';
import { type Law, lawOf, setLaw } from '../../sv/process.ts';
import type { Proposals, Tuning } from '../../../mcmc/proposals.ts';
import type { CorrelationPass } from './correlation-pass.ts';
import { LawWalk } from '../../sv/law-walk.ts';

/** About what one day's returns leave unknown of a g. */
const SURROGATE_VARIANCE = 6;

/** (σ_ζ, g) | everything else. Given its path σ_ζ can barely move, so here the path moves with it. */
export class CorrelationScale {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly pass: CorrelationPass;
  private readonly walk: LawWalk;
  /** Per pair: how the returns' log likelihood tends to rise with log σ_ζ². */
  private readonly tilts: number[];

  constructor(position: Position, proposals: Proposals, pass: CorrelationPass) {
    const pairs = position.model.pairs.length;
    this.position = position;
    this.proposals = proposals;
    this.pass = pass;
    const tuning: Tuning & { tilts?: number[] } = proposals.tuning;
    this.tilts = tuning.tilts ??= new Array<number>(pairs).fill(0);
    this.walk = new LawWalk('gLaw', pairs, pass.process, proposals);
  }

  /** Changes g and its law. */
  draw(): void {
    const { days, measured, state, model } = this.position;
    if (model.pairs.length === 0) return;
    const laws = model.pairs.map((_, pair) => lawOf(state.parameters.g, pair));
    const kept = this.pass.run(0, days, (pair) => {
      if (!measured.w[pair]) this.observeSurrogate(pair);
      laws[pair] = this.carryPath(pair, laws[pair]);
    });
    if (kept) laws.forEach((law, pair) => setLaw(state.parameters.g, pair, law));
  }

  /**
   * Walks the law on the realized correlations alone, carries the path along with its standardized
   * posterior innovations fixed, and accepts both on the returns' likelihood. The walk is tilted by the
   * returns' usual slope, or it would keep proposing values that they refuse.
   */
  private carryPath(pair: number, law: Law): Law {
    const { row, process } = this.pass;
    const { learningRate } = this.proposals;
    const logMarginal = process.logMarginal(law);
    process.posterior.whiten(row.proposal, this.position.state.g[pair]);
    const tilt = this.tilts[pair];
    const proposal = this.walk.walk(pair, law, logMarginal, tilt);
    let kept = false;
    if (proposal !== law) {
      process.logMarginal(proposal);
      process.posterior.colour(row.proposal, 0, this.position.days);
      const step = Math.log(proposal.variance / law.variance);
      const logRatio = row.logRatio(0, this.position.days) - tilt * step;
      kept = this.proposals.accepts(logRatio);
      if (kept) row.accept(0, this.position.days);
      // Near the boundary a ratio can be enormous, and says no more than a large one.
      const clipped = Number.isFinite(logRatio) ? Math.min(Math.max(logRatio, -2), 2) : 0;
      this.tilts[pair] += (0.4 * learningRate * clipped * step) / (step * step + 0.05);
    }
    this.walk.adapt(pair, kept);
    return kept ? proposal : law;
  }

  /**
   * With no measures to anchor it, a path would swing to where the returns refuse it. So it is given made-up ones,
   * drawn around it and forgotten afterwards (Murray and Adams's surrogate data).
   */
  private observeSurrogate(pair: number): void {
    const { days, state, scratch } = this.position;
    fillNormal(scratch, this.proposals.random, 0, days);
    setSum(scratch, state.g[pair], Math.sqrt(SURROGATE_VARIANCE), scratch, 0, days);
    this.pass.process.observe(scratch, 0, SURROGATE_VARIANCE, 0, days);
  }
}
