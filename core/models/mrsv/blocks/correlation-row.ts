import { spansOf } from '../../../numerics/thread-team.ts';
import type { Address } from '../../../numerics/kernels.ts';
import { namedSeries, type Series, seriesList } from '../../../numerics/series.ts';
import { kernels, newRecord } from '../../../numerics/workspace.ts';
import type { Position } from '../sampler/position.ts';

/**
 * Proposition 1 in O(p): the returns' likelihood as a function of one row of R_t.
 * The algebra is in numerics/assembly/correlation-row.ts.
 */
export class CorrelationRow {
  /** Where a move writes the g that it wants judged. */
  readonly proposal: Series;
  readonly record: Address<'Row'>;
  private readonly position: Position;
  /** The pair in hand, in the kernels' order. */
  private current = 0;

  constructor(position: Position) {
    const { days, model, correlations, e } = position;
    const [u, v, change] = [0, 1, 2].map(() => seriesList(model.assets, days));
    const daily = namedSeries(days, 's', 'r', 'weightOfW', 'a', 'b', 'proposal', 'nextRho', 'nextS', 'nextR');
    this.position = position;
    this.proposal = daily.proposal;
    this.record = newRecord('Row', {
      matrices: correlations.record,
      e: correlations.order.assets.map((asset) => e[asset]),
      ...{ u, w: correlations.regression, v, change },
      ...daily,
    });
  }

  /**
   * Lets `move` judge and accept proposals for each pair in turn. Changes g and ρ,
   * and leaves K spoilt on these days: the caller decomposes them afresh.
   */
  visitPairs(from: number, to: number, backwards: boolean, move: (pair: number) => void): void {
    const { correlations, model } = this.position;
    const { pairs } = correlations.order;
    const spans = spansOf(from, to, correlations.cachedDays);
    let row = -1;
    for (let n = 0; n < pairs.length; n++) {
      this.current = backwards ? pairs.length - 1 - n : n;
      const pair = pairs[this.current];
      // Within a row, a turn is too little work to share.
      const parts = model.pairs[pair].i === row ? [{ from, to }] : spans;
      correlations.share('turnToPair', parts, this.record, this.current, Number(backwards));
      row = model.pairs[pair].i;
      move(pair);
    }
  }

  /** The change in the returns' log likelihood if `proposal` replaced g on these days. */
  logRatio(from: number, to: number): number {
    return kernels.pairLogRatio(this.record, this.current, from, to);
  }

  /** Takes the proposal that `logRatio` last judged. Each day may be accepted once per visit to a pair. */
  accept(from: number, to: number): void {
    kernels.acceptPair(this.record, this.current, from, to);
  }
}
