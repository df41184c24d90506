import { InputError } from '../errors.ts';
import { listed } from '../format.ts';
import { STALE_RUN } from '../market/check/values.ts';
import { mapFamily, type Panel, type SparseFamily } from '../market/panel.ts';
import { knownCount, only } from '../numerics/lists.ts';
import { sharedArrays } from '../numerics/shared-arrays.ts';
import { datesOf, LEAST_VARIANCE, varianceMeasureOf } from './window.ts';
import { FEWEST_MEASURES, windowWarnings } from './window-warnings.ts';

/** With fewer returns other than zero, an asset's own history says too little about its risk. */
export const ESTABLISHED_MOVES = 40;

/** One asset's days. Each series is NaN where it has no value. */
export interface AssetDays {
  /** A return that spans a gap is scaled to one day's size, and stands on the gap's last day. */
  y: Float64Array;
  /** 1 on those days. */
  spansGap: Uint8Array;
  /** The realized variance, from intraday prices or from the range. */
  measure: Float64Array;
  /** How many returns are other than zero. */
  moves: number;
  isNew: boolean;
}

/** The days of a book whose assets may list late, halt, or keep their own holidays. It refuses none of them. */
export interface RaggedWindow {
  dates: string[];
  assets: AssetDays[];
  realizedCorrelation: SparseFamily;
}

/** Blanks each run of zero returns that is too long for chance, unless a measure shows that the asset traded. */
function blankStale(y: Float64Array, measure: Float64Array): boolean {
  let [run, found] = [0, false];
  for (let t = 0; t <= y.length; t++) {
    if (y[t] === 0 && Number.isNaN(measure[t])) run++;
    else {
      if (run >= STALE_RUN) y.fill(NaN, t - run, t);
      found ||= run >= STALE_RUN;
      run = 0;
    }
  }
  return found;
}

/** `previous` is the last day before the window that has a return, as a negative position, if there is one. */
function scaleGaps(y: Float64Array, previous: number | undefined): Pick<AssetDays, 'spansGap' | 'moves'> {
  const spansGap = new Uint8Array(y.length);
  let [last, moves] = [previous ?? NaN, 0];
  for (let t = 0; t < y.length; t++) {
    if (Number.isNaN(y[t])) continue;
    if (t - last > 1) {
      // A gap that opens before the window has a length that the window does not show.
      y[t] = last < -1 ? NaN : y[t] / Math.sqrt(t - last);
      spansGap[t] = 1;
    }
    if (Math.abs(y[t]) > 0) moves++;
    last = t;
  }
  return { spansGap, moves };
}

/** The panel's last `window` days. */
export function raggedWindowOf(panel: Panel, window: number): { data: RaggedWindow; warnings: string[] } {
  const { first, dates } = datesOf(panel, window);
  const [stale, sparse]: string[][] = [[], []];
  const fewestMoves = Math.min(ESTABLISHED_MOVES, dates.length / 3);
  const arrays = sharedArrays(2 * panel.assets.length, dates.length);
  const assets = panel.assets.map((name, asset): AssetDays => {
    const [y, measure] = arrays.slice(2 * asset, 2 * asset + 2);
    y.set(panel.returns[asset].subarray(first));
    measure.set(varianceMeasureOf(panel, asset, first).subarray(first));
    for (let t = 0; t < measure.length; t++) if (!(measure[t] > LEAST_VARIANCE)) measure[t] = NaN;
    if (blankStale(y, measure)) stale.push(name);
    const before = panel.returns[asset].subarray(0, first).findLastIndex((value) => !Number.isNaN(value));
    const gaps = scaleGaps(y, before < 0 ? undefined : before - first);
    const [measures, isNew] = [knownCount(measure), gaps.moves < fewestMoves];
    if (measures < FEWEST_MEASURES) measure.fill(NaN);
    if (measures > 0 && measures < FEWEST_MEASURES && !isNew) sparse.push(name);
    return { y, measure, ...gaps, isNew };
  });

  const named = (test: (asset: AssetDays) => boolean) => panel.assets.filter((_, i) => test(assets[i]));
  const young = named(({ isNew }) => isNew);
  if (young.length === assets.length) {
    throw new InputError(
      `No asset has ${Math.ceil(fewestMoves)} daily returns other than zero from ${dates[0]} to ${dates.at(-1)}. Import a longer history.`,
    );
  }
  const halted = named(({ spansGap }) => spansGap.includes(1));
  const measures = assets.map(({ measure }) => measure);
  return {
    data: {
      dates,
      assets,
      realizedCorrelation: mapFamily(panel.realizedCorrelation, (series) => series.slice(first)),
    },
    warnings: [
      ...only(
        young.length,
        `There are few price moves so far for ${listed(young)}, so the forecast assumes a high risk there. ` +
          'If that is a new name for another asset, join the two (mrsv rename).',
      ),
      ...windowWarnings(panel, measures, { halted, stale, sparse }),
    ],
  };
}
