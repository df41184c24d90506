/** A window without holes, for the models that take ragged books of any width. */
import { InputError } from '../../errors.ts';
import { MIN_DAYS } from '../../forecast/settings.ts';
import { listed } from '../../format.ts';
import type { Panel } from '../../market/panel.ts';
import { indicesTo, median } from '../../numerics/lists.ts';
import { dot, newSeries, type Series, sumOfDays } from '../../numerics/series.ts';

/** This many zero returns in a row are days without a price. Shorter runs are usual for Treasury bills. */
const HALT_DAYS = 10;
/** An asset with fewer returns makes up the number with those of a typical asset. */
const SEASONED = 20;
/** A new listing is taken to have this many times the median asset's variance. */
const CAUTION = 2;

export interface CompletedWindow {
  assets: string[];
  /** Those on which some asset has a return. */
  dates: string[];
  /** Per asset: one day's return, or where that is missing its expectation given the other assets. */
  returns: Series[];
  /** Per asset: each day's variance about that expectation, which is zero where the return is known. */
  unknown: Float64Array[];
  /** Per asset: how many returns are known. */
  counts: number[];
  /** Per asset: the mean square of a day's return. */
  variances: number[];
  mean: number[];
  meanSd: number[];
  warnings: string[];
}

/** From day `first` on, with NaN on the days of a gap or a halt, and the return that ends it scaled to one day. */
function oneDayReturns(all: Float64Array, first: number): Series {
  const y = newSeries(all.length - first);
  y.set(all.subarray(first));
  let before = first - 1;
  while (before >= 0 && Number.isNaN(all[before])) before--;
  // The first return that an asset ever has is one day's.
  let last = before < 0 ? NaN : before - first;
  for (let t = 0; t < y.length; t++) {
    if (y[t] === 0) {
      let end = t + 1;
      while (end < y.length && y[end] === 0) end++;
      if (end - t >= HALT_DAYS) y.fill(NaN, t, end);
    }
    if (Number.isNaN(y[t])) continue;
    if (t - last > 1) y[t] /= Math.sqrt(t - last);
    last = t;
  }
  return y;
}

function momentsOf(y: Series): { count: number; squares: number } {
  let [count, squares] = [y.length, dot(y, y, 0, y.length)];
  if (!Number.isNaN(squares)) return { count, squares };
  [count, squares] = [0, 0];
  for (let t = 0; t < y.length; t++) {
    if (Number.isNaN(y[t])) continue;
    count++;
    squares += y[t] * y[t];
  }
  return { count, squares };
}

/** Each day's sum of the seasoned assets' standardised returns, and how many it has. */
interface Market {
  totals: Float64Array;
  present: Float64Array;
}

function addToMarket({ totals, present }: Market, y: Series, scale: number): void {
  for (let t = 0; t < y.length; t++) {
    if (Number.isNaN(y[t])) continue;
    totals[t] += scale * y[t];
    present[t]++;
  }
}

/** Of an asset with the market's mean without it. `scale` is zero if it has no part in the market. */
function correlate({ totals, present }: Market, y: Series, scale: number) {
  const own = scale > 0 ? 1 : 0;
  let count = 0;
  let cross = 0;
  let squares = 0;
  let marketSquares = 0;
  for (let t = 0; t < y.length; t++) {
    const value = y[t];
    if (Number.isNaN(value) || present[t] === own) continue;
    const others = (totals[t] - scale * value) / (present[t] - own);
    count++;
    cross += value * others;
    squares += value * value;
    marketSquares += others * others;
  }
  return { count, marketSquares, rho: cross / Math.sqrt(squares * marketSquares) || 0 };
}

/** Regresses each asset on the market, to fill its holes. */
function fillIn(returns: Series[], unknown: Float64Array[], variances: number[], seasoned: number[]): void {
  const days = returns[0].length;
  const scales = new Float64Array(returns.length);
  const sums = { totals: new Float64Array(days), present: new Float64Array(days) };
  for (const i of seasoned) addToMarket(sums, returns[i], (scales[i] = 1 / Math.sqrt(variances[i])));
  const market = sums.totals.map((total, t) => total / Math.max(sums.present[t], 1));
  const usualSquare = market.reduce((total, value) => total + value * value, 0) / days;
  const fits = returns.map((y, i) => correlate(sums, y, scales[i]));
  // With one seasoned asset nothing says how alike assets are, and a half is neither a hedge nor a twin.
  const typical = seasoned.length > 1 ? median(seasoned.map((i) => fits[i].rho)) : 0.5;

  returns.forEach((y, i) => {
    if (!Number.isNaN(sumOfDays(y, 0, days))) return;
    const { count, marketSquares } = fits[i];
    const rho = (count * fits[i].rho + SEASONED * typical) / (count + SEASONED);
    const marketVariance = (marketSquares + SEASONED * usualSquare) / (count + SEASONED);
    const beta = marketVariance > 0 ? rho * Math.sqrt(variances[i] / marketVariance) : 0;
    const residual = (1 - rho * rho) * variances[i];
    unknown[i] = new Float64Array(days);
    for (let t = 0; t < days; t++) {
      if (!Number.isNaN(y[t])) continue;
      y[t] = beta * market[t];
      unknown[i][t] = residual;
    }
  });
}

/** Leaves out the days on which no asset has a return, in place. */
function withoutEmptyDays(dates: string[], returns: Series[]): Pick<CompletedWindow, 'dates' | 'returns'> {
  const kept = indicesTo(dates.length).filter((t) => returns.some((y) => !Number.isNaN(y[t])));
  if (kept.length === dates.length) return { dates, returns };
  for (const y of returns) kept.forEach((t, n) => (y[n] = y[t]));
  return { dates: kept.map((t) => dates[t]), returns: returns.map((y) => y.subarray(0, kept.length)) };
}

function warningsOf({ assets, dates, unknown, counts }: Omit<CompletedWindow, 'warnings'>): string[] {
  const young = assets.filter((_, i) => counts[i] < SEASONED);
  const silent = assets.filter((_, i) => counts[i] >= SEASONED && unknown[i][dates.length - 1] > 0);
  const warnings: string[] = [];
  if (young.length > 0) {
    warnings.push(
      `There are fewer than ${SEASONED} returns for ${listed(young)}, not counting halts, ` +
        `so the forecast leans on a stand-in with ${CAUTION} times the median asset's variance.`,
    );
  }
  if (silent.length > 0) warnings.push(`There is no new price on ${dates.at(-1)} for ${listed(silent)}.`);
  return warnings;
}

/** The panel's last `window` days. Its series are in the workspace. */
export function completedWindow(panel: Panel, window: number): CompletedWindow {
  const { assets } = panel;
  const first = Math.max(panel.dates.length - window, 0);
  if (panel.dates.length < MIN_DAYS) {
    throw new InputError(
      `There are ${panel.dates.length} days of data, and the model needs at least ${MIN_DAYS}. Import a longer history.`,
    );
  }
  const { dates, returns } = withoutEmptyDays(
    panel.dates.slice(first),
    panel.returns.map((all) => oneDayReturns(all, first)),
  );
  const days = dates.length;
  const moments = returns.map(momentsOf);
  // Zeros alone say nothing of an asset's risk.
  returns.forEach((y, i) => moments[i].squares === 0 && y.fill(NaN));
  const counts = moments.map(({ count, squares }) => (squares > 0 ? count : 0));
  const seasoned = indicesTo(assets.length).filter((i) => counts[i] >= SEASONED);
  if (seasoned.length === 0) {
    throw new InputError(
      `No asset has ${SEASONED} daily returns from ${panel.dates[first]} to ${panel.dates.at(-1)}, not counting halts. Import a longer history.`,
    );
  }
  const standIn = CAUTION * median(seasoned.map((i) => moments[i].squares / counts[i]));
  const variances = counts.map(
    (count, i) => (moments[i].squares + Math.max(SEASONED - count, 0) * standIn) / Math.max(count, SEASONED),
  );
  const unknown = new Array<Float64Array>(assets.length).fill(new Float64Array(days));
  if (counts.some((count) => count < days)) fillIn(returns, unknown, variances, seasoned);

  const mean = returns.map((y) => sumOfDays(y, 0, days) / days);
  const meanSd = variances.map((variance, i) => Math.sqrt(variance / Math.max(counts[i], 1)));
  const completed = { assets, dates, returns, unknown, counts, variances, mean, meanSd };
  return { ...completed, warnings: warningsOf(completed) };
}
