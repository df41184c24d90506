import type { Address } from '../../../numerics/kernels.ts';
import { namedSeries, type Series } from '../../../numerics/series.ts';
import { newRecord, newTable } from '../../../numerics/workspace.ts';
import type { Position } from '../sampler/position.ts';
import { startWeight } from '../../sv/process.ts';
import type { StepSizes, Proposals } from '../../../mcmc/proposals.ts';
import type { CorrelationPass } from './correlation-pass.ts';

const LONGEST = 1024;
/** Enough to share among a few threads. */
const FEWEST_PASSES = 12;

const SETTINGS = ['bias', 'noise', 'level', 'persistence', 'variance', 'startWeight', 'blockLength'] as const;

/**
 * g | everything else. One pair and one block of days at a time is proposed from its Gaussian conditional
 * (its process and its realized correlations) and accepted on the returns' likelihood.
 *
 * The days are cut into passes; see `CorrelationPass`. Every other pass is independent given those between,
 * so the chain's threads share first the even ones and then the odd.
 */
export class CorrelationDays {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly pass: CorrelationPass;
  private readonly passLength: StepSizes;
  private readonly blockLength: StepSizes;
  /** Per pair, in the kernels' order. */
  private readonly settings: Record<(typeof SETTINGS)[number], Series>;
  private readonly accepted: Uint32Array;
  private readonly record: Address<'Blocks'>;

  constructor(position: Position, proposals: Proposals, pass: CorrelationPass) {
    const { pairs } = position.correlations.order;
    const lengths = { least: 1, most: LONGEST };
    this.position = position;
    this.proposals = proposals;
    this.pass = pass;
    this.passLength = proposals.stepSizes('gPass', 1, { ...lengths, least: 8, start: 128, target: 0.8 });
    this.blockLength = proposals.stepSizes('gBlock', pairs.length, { ...lengths, start: 16, target: 0.78 });
    this.settings = namedSeries(pairs.length, ...SETTINGS);
    this.accepted = newTable(pairs.map(() => 0));
    this.record = newRecord('Blocks', {
      row: pass.row.record,
      path: pass.process.posterior.record,
      measures: pairs.map((pair) => position.data.w[pair]),
      saved: pairs.map((pair) => position.savedG[pair]),
      ...this.settings,
      accepted: this.accepted,
    });
  }

  /** Changes g on these days. */
  draw(from: number, to: number): void {
    const { proposals, accepted } = this;
    const { correlations } = this.position;
    const { random } = proposals;
    if (accepted.length === 0) return;
    this.writeSettings();
    accepted.fill(0);
    // A pass outgrows the cache only for blocks that need it to.
    const longestBlock = this.settings.blockLength.reduce((a, b) => Math.max(a, b));
    const wanted = Math.max(correlations.cachedDays, Math.min(longestBlock, (to - from) / FEWEST_PASSES));
    const passes = proposals.blocksOf(from, to, Math.min(wanted, this.passLength.at(0)));
    let daysKept = 0;
    for (const parity of [0, 1]) {
      const spans = passes.filter((_, n) => n % 2 === parity);
      const valid = correlations.share(
        'drawCorrelationBlocks',
        spans,
        this.record,
        random.word(),
        random.word(),
      );
      spans.forEach(({ from: start, to: end }, n) => {
        if (valid[n]) correlations.completeLoadings(start, end);
        if (this.pass.settle(start, end, valid[n])) daysKept += end - start;
      });
    }
    this.passLength.adapt(0, daysKept, to - from);
    correlations.order.pairs.forEach((pair, n) => this.blockLength.adapt(pair, accepted[n], to - from));
  }

  private writeSettings(): void {
    const { settings, position } = this;
    const { w, g } = position.state.parameters;
    position.correlations.order.pairs.forEach((pair, n) => {
      settings.bias[n] = w.bias[pair];
      settings.noise[n] = w.variance[pair];
      settings.level[n] = g.level[pair];
      settings.persistence[n] = g.persistence[pair];
      settings.variance[n] = g.variance[pair];
      settings.startWeight[n] = startWeight(this.pass.process.family, g.persistence[pair]);
      settings.blockLength[n] = this.blockLength.at(pair);
    });
  }
}
