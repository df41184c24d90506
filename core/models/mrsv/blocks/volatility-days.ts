import type { Position } from '../sampler/position.ts';
import type { StepSizes, Proposals } from '../../../mcmc/proposals.ts';
import { volatilityGroups } from './group-split.ts';
import { VolatilityLine } from './volatility-line.ts';

/** h | everything else. Along each line, blocks of days are proposed from its Gaussian and accepted on the rest. */
export class VolatilityDays {
  private readonly proposals: Proposals;
  readonly line: VolatilityLine;
  private readonly groups: number[][];
  private readonly blockLength: StepSizes;

  constructor(position: Position, proposals: Proposals) {
    this.proposals = proposals;
    this.line = new VolatilityLine(position);
    this.groups = volatilityGroups(position);
    this.blockLength = proposals.stepSizes('hBlock', this.groups.length, {
      start: 8,
      least: 1,
      most: 256,
      target: 0.88,
    });
  }

  /** Changes h on these days. Each line's proposal has this correlation with where it stood. */
  draw(from: number, to: number, correlation = 0): void {
    const { line, proposals } = this;
    this.groups.forEach((group, n) => {
      let accepted = 0;
      line.open(group, from, to);
      proposals.blocksOf(from, to, this.blockLength.at(n)).forEach(({ from: start, to: end }) => {
        line.gaussian.stepFromZero(line.proposal, line.offset, correlation, start, end, proposals.random);
        if (!proposals.accepts(line.logRatio(start, end))) return;
        line.accept(start, end);
        accepted += end - start;
      });
      line.close(from, to);
      this.blockLength.adapt(n, accepted, to - from);
    });
  }
}
