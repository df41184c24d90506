import type { Address } from '../../../numerics/kernels.ts';
import { knownCount } from '../../../numerics/lists.ts';
import { namedSeries, newSeries, type Series, seriesOf } from '../../../numerics/series.ts';
import { newRecord } from '../../../numerics/workspace.ts';
import { type BookPaths, LOG_SQUARE, type Shared, type State, type Target } from '../model.ts';
import { Components } from './components.ts';

const SUMS = ['returnPrecision', 'returnError', 'measureError', 'measureSquares'] as const;
const DAY_SUMS = ['dayLasting', 'dayPassing', 'dayPrecision', 'dayError'] as const;

/** One chain's present draw, laid out for the kernels. */
export class Position {
  readonly target: Target;
  readonly assets: number;
  readonly days: number;
  readonly own: Components;
  readonly book: BookPaths;
  shared: Shared;
  readonly perAsset: Record<'mu' | 'xi' | 'measurePrecision', Series>;
  /** Per asset: how many days have a measure. */
  readonly measures: number[];
  readonly sums: Record<(typeof SUMS)[number], Series>;
  readonly daySums: Record<(typeof DAY_SUMS)[number], Series>;
  /** Per day: what the kernels add to every asset's own parts. */
  readonly common: Series;
  /** A grid of the log variances, as the last sweep left them. */
  readonly h: Series;
  readonly record: Address<'LogVariances'>;
  private readonly isSmall: Series;

  constructor(target: Target, state: State) {
    this.target = target;
    this.assets = target.x.length;
    this.days = target.market.length;
    this.own = new Components(this.assets, this.days);
    this.shared = { ...state.shared };
    this.book = structuredClone(state.book);
    this.measures = target.x.map(knownCount);
    const { width } = this.own;
    this.perAsset = namedSeries(width, 'mu', 'xi', 'measurePrecision');
    state.assets.forEach(({ mu, xi, noise }, i) => {
      this.perAsset.mu[i] = mu;
      this.perAsset.xi[i] = xi;
      this.perAsset.measurePrecision[i] = 1 / noise;
    });
    this.sums = namedSeries(width, ...SUMS);
    this.daySums = namedSeries(this.days, ...DAY_SUMS);
    this.common = newSeries(this.days);
    this.h = newSeries(width * this.days);
    this.isSmall = this.gridOf(
      state.assets.map(({ isSmall }) => new Float64Array(isSmall)),
      0,
    );
    const { usual, small } = LOG_SQUARE;
    const logOdds = Math.log((small.share / usual.share) * Math.sqrt(usual.variance / small.variance));
    this.record = newRecord('LogVariances', {
      own: this.own.record,
      logSquares: this.gridOf(target.logSquares, NaN),
      x: this.gridOf(target.x, NaN),
      isSmall: this.isSmall,
      h: this.h,
      mixture: seriesOf([usual.mean, small.mean, 1 / usual.variance, 1 / small.variance, logOdds]),
      scratch: newSeries(width),
      common: this.common,
      ...this.perAsset,
      ...this.sums,
      ...this.daySums,
    });
  }

  /** The assets' series day by day, with `spare` for the series that only evens the width. */
  gridOf(series: Float64Array[], spare: number): Series {
    const { width } = this.own;
    const grid = newSeries(width * this.days).fill(spare);
    series.forEach((values, i) => {
      for (let t = 0; t < values.length; t++) grid[t * width + i] = values[t];
    });
    return grid;
  }

  /** Writes one asset's last days of a grid into `values`. */
  readAsset<Values extends Float64Array | Uint8Array>(grid: Series, asset: number, values: Values): Values {
    const { width } = this.own;
    const first = (this.days - values.length) * width + asset;
    for (let t = 0; t < values.length; t++) values[t] = grid[first + t * width];
    return values;
  }

  saveState(): State {
    const { mu, xi, measurePrecision } = this.perAsset;
    return {
      shared: { ...this.shared },
      book: structuredClone(this.book),
      assets: this.measures.map((_, i) => ({
        mu: mu[i],
        xi: xi[i],
        noise: 1 / measurePrecision[i],
        isSmall: this.readAsset(this.isSmall, i, new Uint8Array(this.days)),
      })),
    };
  }
}
