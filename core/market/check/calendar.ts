import { count, listed } from '../../format.ts';
import { indicesTo, knownCount, median } from '../../numerics/lists.ts';
import { pairIndex, pairsOf } from '../../numerics/pairs.ts';
import { dayOf, daysBetween } from '../calendars/days.ts';
import { daysWithData } from '../calendars/missed-days.ts';
import { statusesOn } from '../calendars/trading-days.ts';
import { knownSpan, type Panel } from '../panel.ts';
import { type Finding, finding } from './finding.ts';

/** Markets have closed for a week, so it takes longer to raise a doubt. The newest step gets no such benefit. */
const LONG_BREAK = 14;
const LONG_LAST_BREAK = 7;

export function spacingFindings({ dates, calendar }: Panel): Finding[] {
  const times = dates.map(dayOf);
  const steps = times.slice(1).map((time, t) => time - times[t]);
  const usual = median(steps);
  if (steps.length >= 5 && usual > 4) {
    const message = `The dates are usually ${usual} days apart, so the data is not daily. Import daily data.`;
    return [finding('not-daily', 'warning', message)];
  }
  const isHoliday = (t: number) =>
    calendar?.markets.some((market) =>
      daysBetween(times[t], times[t + 1]).every((day) => statusesOn(market, day).includes('closed')),
    );
  const breaks = indicesTo(steps.length).filter(
    (t) => steps[t] >= (t < steps.length - 1 ? LONG_BREAK : LONG_LAST_BREAK) && !isHoliday(t),
  );
  if (breaks.length === 0) return [];
  const t = breaks[breaks.length - 1];
  const message =
    `The dates jump from ${dates[t]} to ${dates[t + 1]}${breaks.length > 1 ? `, and in ${breaks.length - 1} earlier places` : ''}. ` +
    'Each row counts as the next trading day, so import any days that were left out.';
  return [finding('calendar', 'warning', message, { date: dates[t + 1] })];
}

const MOST_NAMED = 10;

/** The latest are named, since they matter most to a forecast. */
function named(days: string[]): string {
  const earlier = days.length - MOST_NAMED;
  return days.slice(-MOST_NAMED).join(', ') + (earlier > 0 ? ` and ${earlier} earlier` : '');
}

/** Each is dated by the return that follows, so that the import which opens a gap reports it. */
function absentDayFindings({ dates, calendar }: Panel): Finding[] {
  const { missed = [], doubtful = [] } = calendar ?? {};
  const report = (severity: Finding['severity'], days: string[], sentence: (them: string) => string) => {
    if (days.length === 0) return [];
    const date = dates.find((each) => each > days[days.length - 1]) ?? null;
    return [finding('calendar', severity, sentence(days.length === 1 ? 'it' : 'them'), { date })];
  };
  return [
    ...report(
      'warning',
      missed,
      (them) =>
        `No asset has data for ${count(missed.length, 'trading day')}: ${named(missed)}. The next return is taken to span ${them}. ` +
        `Import ${them}, or set another calendar if the market was closed.`,
    ),
    ...report(
      'note',
      doubtful,
      (them) =>
        `No asset has data for ${named(doubtful)}. The market may have been closed, so the next return counts as one day's. ` +
        `If it was open, import ${them} or set the calendar.`,
    ),
  ];
}

export const calendarFindings = (panel: Panel) => [...absentDayFindings(panel), ...differenceFindings(panel)];

function differenceFindings(panel: Panel): Finding[] {
  const { assets, dates, returns, calendar } = panel;
  const missed = calendar?.missed ?? [];
  const shut = returns.map((series) => {
    const [first, last] = knownSpan(series);
    const of = last + 1 - first - missed.filter((date) => date > dates[first] && date < dates[last]).length;
    return { days: of - knownCount(series), of };
  });
  const differing = indicesTo(assets.length).filter((asset) => shut[asset].days > 0);
  if (differing.length === 0 || assets.length === 1) return [];
  const isLarge = differing.some((asset) => shut[asset].days > 0.1 * shut[asset].of);
  const message =
    `The calendars differ. Of ${daysWithData(panel)} days, some have no return for ` +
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
  { assets, dates, returns, realizedVariance, calendar }: Panel,
  today: string,
): Finding[] {
  const last = dates.length - 1;
  if (last < 1) return [];
  const date = dates[last];
  const recent = indicesTo(dates.length)
    .filter((t) => !calendar?.missed.includes(dates[t]))
    .slice(-6);
  const lacking = (family: Float64Array[]) =>
    assets.filter(
      (_, asset) => Number.isNaN(family[asset][last]) && recent.some((t) => !Number.isNaN(family[asset][t])),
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
