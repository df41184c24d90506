import type { Fix } from '../fixes.ts';
import { entriesOf, type Panel } from '../panel.ts';
import { type Finding, finding } from './finding.ts';
import { around, ENOUGH_VALUES, medianSize, robustVolatility } from './typical.ts';

/** This many zero returns in a row are not chance. */
export const STALE_RUN = 4;
/** Times the usual realized variance. The worst crashes in our test data reach about 300. */
const ABSURD = 1000;
/** The variances, in percent squared, of a high 1.8 times the low and of one 3 times the low. */
const WIDE_RANGE = 1700;
const WIDEST_RANGE = 6000;
/** Times the usual, for a range that is that wide. */
const ABSURD_RANGE = 200;
/** Volatilities further apart than this are doubtful, and beyond the second they are in different units. */
const DOUBTFUL_SCALE = 3;
export const IMPOSSIBLE_SCALE = 8;

export function staleFindings({ assets, dates, returns }: Panel): Finding[] {
  return returns.flatMap((series, asset) => {
    const runs: [length: number, end: number][] = [];
    for (let t = 0, length = 0; t < series.length; t++) {
      length = series[t] === 0 ? length + 1 : 0;
      if (length >= STALE_RUN && series[t + 1] !== 0) runs.push([length, t]);
    }
    if (runs.length === 0) return [];
    const [length, end] = runs[runs.length - 1];
    const others = runs.length > 1 ? `, the last of ${runs.length} such stretches` : '';
    const message = `The price of ${assets[asset]} does not move for ${length} days up to ${dates[end]}${others}. It may be stale.`;
    return [finding('stale', 'warning', message, { assets: [assets[asset]], date: dates[end] })];
  });
}

/** Realized variances that neither the days around them nor the day's own return can explain. */
function absurdMeasures({ assets, dates, returns, realizedVariance }: Panel): Finding[] {
  const findings: Finding[] = [];
  realizedVariance.forEach((series, asset) => {
    const overall = medianSize(series, ENOUGH_VALUES);
    if (Number.isNaN(overall)) return;
    for (let t = 0; t < series.length; t++) {
      const seen = series[t];
      if (!(seen > 30 * overall || seen < overall / 30)) continue;
      const ratio = seen / medianSize(around(series, t), 5);
      if (!(ratio < 1 / ABSURD || (ratio > ABSURD && !(seen < 50 * returns[asset][t] ** 2)))) continue;
      const [name, date] = [assets[asset], dates[t]];
      const size = ratio > 1 ? `${ratio.toFixed(0)} times` : `1/${(1 / ratio).toFixed(0)} of`;
      const message = `The realized variance of ${name} on ${date} is ${size} its usual size.`;
      const fixes: Fix[] = [{ kind: 'set-aside', asset: name, date, seen }];
      findings.push(finding('absurd', 'warning', message, { assets: [name], date, fixes, clearCut: true }));
    }
  });
  return findings;
}

/** Ranges that neither the days around them nor the day's own return can explain. A narrow one does no harm. */
function absurdRanges({ assets, dates, returns, rangeVariance }: Panel): Finding[] {
  const findings: Finding[] = [];
  const ranges = entriesOf(rangeVariance);
  const timesUsual = (series: Float64Array, t: number) => series[t] / medianSize(around(series, t), 5);
  // In a flash crash a price really can halve and recover, and then much of the market is wild with it.
  const isFlashCrash = (asset: number, t: number) =>
    ranges.filter(([other, series]) => other !== asset && timesUsual(series, t) > 5).length >
    ranges.length / 3;
  for (const [asset, series] of ranges) {
    for (let t = 0; t < series.length; t++) {
      const seen = series[t];
      if (!(seen > WIDE_RANGE) || seen < 50 * returns[asset][t] ** 2) continue;
      const ratio = timesUsual(series, t);
      if (!(ratio > ABSURD_RANGE) || (seen < WIDEST_RANGE && isFlashCrash(asset, t))) continue;
      const [name, date] = [assets[asset], dates[t]];
      const message = `The high and low of ${name} on ${date} give a variance ${ratio.toFixed(0)} times its usual size.`;
      const fixes: Fix[] = [{ kind: 'set-aside-range', asset: name, date, seen }];
      findings.push(finding('absurd', 'warning', message, { assets: [name], date, fixes, clearCut: true }));
    }
  }
  return findings;
}

export const absurdFindings = (panel: Panel) => [...absurdMeasures(panel), ...absurdRanges(panel)];

/** Assets whose returns and realized variances disagree on the volatility by more than `factor`. */
export function scaleFindings(
  { assets, returns, realizedVariance }: Panel,
  factor = DOUBTFUL_SCALE,
): Finding[] {
  return assets.flatMap((name, asset) => {
    const realized = Math.sqrt(medianSize(realizedVariance[asset], ENOUGH_VALUES));
    if (Number.isNaN(realized)) return [];
    const daily = robustVolatility(returns[asset], ENOUGH_VALUES);
    if (!(realized > factor * daily || daily > factor * realized)) return [];
    const message =
      `The returns of ${name} show a daily volatility near ${daily.toPrecision(2)}% but its realized variances ` +
      `one near ${realized.toPrecision(2)}%, so their units may differ.`;
    return [finding('scale', 'warning', message, { assets: [name] })];
  });
}
