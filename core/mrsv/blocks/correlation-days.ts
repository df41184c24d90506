import type { Series } from '../../numerics/series.ts';
import { fisherOf } from '../fisher.ts';
import type { Position } from '../sampler/position.ts';
import type { Dial, Proposals } from '../sampler/tuning.ts';
import type { CorrelationPass } from './correlation-pass.ts';

const LONGEST = 1024;
/** A pass of this many days stays in the processor's cache. It is longer only for blocks that need it. */
const USUAL_PASS = 128;

/**
 * g | everything else. One pair and one block of days at a time is proposed from its Gaussian conditional
 * (its process and its realized correlations) and accepted on the returns' likelihood.
 */
export class CorrelationDays {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly pass: CorrelationPass;
  private readonly passLength: Dial;
  private readonly blockLength: Dial;
  private readonly accepted: Int32Array;

  constructor(position: Position, proposals: Proposals, pass: CorrelationPass) {
    const pairs = position.model.pairs.length;
    const lengths = { least: 1, most: LONGEST };
    this.position = position;
    this.proposals = proposals;
    this.pass = pass;
    this.passLength = proposals.dial('gPass', 1, { ...lengths, least: 8, start: USUAL_PASS, target: 0.8 });
    this.blockLength = proposals.dial('gBlock', pairs, { ...lengths, start: 16, target: 0.78 });
    this.accepted = new Int32Array(pairs);
  }

  /** Changes g on these days. */
  draw(from: number, to: number): void {
    const { proposals, accepted } = this;
    if (accepted.length === 0) return;
    let daysKept = 0;
    accepted.fill(0);
    const wanted = accepted.reduce(
      (length, _, pair) => Math.max(length, this.blockLength.size(pair)),
      USUAL_PASS,
    );
    proposals.forEachBlock(from, to, Math.min(wanted, this.passLength.size(0)), false, (start, end) => {
      const kept = this.pass.run(start, end, (pair, backwards) => {
        proposals.forEachBlock(start, end, this.blockLength.size(pair), backwards, (first, last) => {
          if (this.drawBlock(pair, first, last)) accepted[pair] += last - first;
        });
      });
      if (kept) daysKept += end - start;
    });
    this.passLength.learn(0, daysKept, to - from);
    accepted.forEach((days, pair) => this.blockLength.learn(pair, days, to - from));
  }

  private drawBlock(pair: number, from: number, to: number): boolean {
    const { row, process } = this.pass;
    const g = this.position.state.g[pair];
    if (to - from === 1) row.proposal[from] = this.proposeWithinBounds(g, from);
    else process.posterior.drawBlock(row.proposal, g, from, to, this.proposals.random);
    if (!this.proposals.accepts(row.logRatio(from, to))) return false;
    row.accept(from, to);
    return true;
  }

  /** The paper's proposal for a single day, truncated to where R_t is positive definite. */
  private proposeWithinBounds(g: Series, t: number): number {
    const { row, process } = this.pass;
    const mean = process.posterior.dayMean(g, t);
    const scale = Math.sqrt(process.posterior.diagonal[t]);
    const lower = (fisherOf(row.bound(t, -1)) - mean) * scale;
    const upper = (fisherOf(row.bound(t, 1)) - mean) * scale;
    return lower < upper ? mean + this.proposals.random.truncatedNormal(lower, upper) / scale : g[t];
  }
}
