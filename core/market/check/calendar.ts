import { listed, MS_A_DAY } from '../../format.ts';
import { indicesTo, knownCount, median } from '../../numerics/lists.ts';
import { pairIndex, pairsOf } from '../../numerics/pairs.ts';
import { knownSpan, type Panel } from '../panel.ts';
import { type Finding, finding } from './finding.ts';

/** Markets have closed for a week, so it takes longer to raise a doubt. The newest step gets no such benefit. */
const LONG_BREAK = 14;
const LONG_LAST_BREAK = 7;

export function spacingFindings({ dates }: Panel): Finding[] {
  const times = dates.map((date) => Date.parse(date) / MS_A_DAY);
  const steps = times.slice(1).map((time, t) => time - times[t]);
  const usual = median(steps);
  if (steps.length >= 5 && usual > 4) {
    const message = `The dates are usually ${usual} days apart, so the data is not daily. Import daily data.`;
    return [finding('not-daily', 'warning', message)];
  }
  const breaks = indicesTo(steps.length).filter(
    (t) => steps[t] >= (t < steps.length - 1 ? LONG_BREAK : LONG_LAST_BREAK),
  );
  if (breaks.length === 0) return [];
  const t = breaks[breaks.length - 1];
  const message =
    `The dates jump from ${dates[t]} to ${dates[t + 1]}${breaks.length > 1 ? `, and in ${breaks.length - 1} earlier places` : ''}. ` +
    'Each row counts as the next trading day, so import any days that were left out.';
  return [finding('calendar', 'warning', message, { date: dates[t + 1] })];
}

export function calendarFindings({ assets, dates, returns }: Panel): Finding[] {
  const shut = returns.map((series) => {
    const [first, last] = knownSpan(series);
    return { days: last + 1 - first - knownCount(series), of: last + 1 - first };
  });
  const differing = indicesTo(assets.length).filter((asset) => shut[asset].days > 0);
  if (differing.length === 0 || assets.length === 1) return [];
  const isLarge = differing.some((asset) => shut[asset].days > 0.1 * shut[asset].of);
  const message =
    `The calendars differ. Of ${dates.length} days, some have no return for ` +
    `${listed(differing.map((asset) => `${assets[asset]} (${shut[asset].days})`))}. The next return spans each gap.`;
  return [
    finding('calendar', isLarge ? 'warning' : 'note', message, {
      assets: differing.map((asset) => assets[asset]),
      fixes: [{ kind: 'common-calendar' }],
    }),
  ];
}

export function coverageFindings({
  assets,
  dates,
  returns,
  realizedVariance,
  realizedCorrelation,
}: Panel): Finding[] {
  const having = (family: Float64Array[]) => family.map((series) => knownCount(series));
  const [days, variances] = [returns, realizedVariance].map(having);
  const report = (severity: Finding['severity'], names: string[], sentence: (list: string) => string) =>
    names.length > 0 ? [finding('coverage', severity, sentence(listed(names)))] : [];
  const unmeasured = variances.some(Boolean)
    ? assets.filter((_, asset) => variances[asset] < days[asset] / 2)
    : [];
  const measured = indicesTo(assets.length).filter((asset) => variances[asset] > 0);
  const thinPairs = pairsOf(measured.length).flatMap((pair) => {
    const [i, j] = [measured[pair.i], measured[pair.j]];
    const correlations = realizedCorrelation[pairIndex(i, j)];
    const isThin = (correlations ? knownCount(correlations) : 0) < Math.min(variances[i], variances[j]) / 2;
    return isThin ? [`${assets[i]}:${assets[j]}`] : [];
  });
  return [
    ...report(
      'warning',
      assets.filter((_, asset) => dates.length > 1 && days[asset] === 0),
      (list) => `There are no returns for ${list}. Import their returns or prices.`,
    ),
    ...report('note', unmeasured, (list) => `Realized variances cover under half the days of ${list}.`),
    ...report(
      'note',
      thinPairs,
      (list) =>
        `Realized correlations cover under half the measured days of ${list}. They need both assets' intraday prices in one import.`,
    ),
  ];
}

/** `today` is the user's own date. */
export function lastDayFindings(
  { assets, dates, returns, realizedVariance }: Panel,
  today: string,
): Finding[] {
  const last = dates.length - 1;
  if (last < 1) return [];
  const date = dates[last];
  const lacking = (family: Float64Array[]) =>
    assets.filter(
      (_, asset) => Number.isNaN(family[asset][last]) && knownCount(family[asset].subarray(-6)) > 0,
    );
  const [unpriced, unmeasured] = [lacking(returns), lacking(realizedVariance)];
  const messages = [
    date > today && `The last day, ${date}, is in the future. Check the order of day and month.`,
    date === today &&
      `The last day is today. If the market had not closed when the file was made, its values are unfinished.`,
    unpriced.length > 0 && `The last day, ${date}, has no returns for ${listed(unpriced)}.`,
    unmeasured.length > 0 && `The last day, ${date}, has no realized measures for ${listed(unmeasured)}.`,
  ];
  return messages.flatMap((message) => (message ? [finding('last-day', 'warning', message, { date })] : []));
}
