import { count } from '../../format.ts';
import { describePlace } from '../../file-errors.ts';
import { isNextWeekday } from './calendars.ts';
import { roundingOf, tickOf } from './rounding.ts';
import { placeOf, priceBefore, type InputSeries, type TableState } from './state.ts';

/** In logs. The smallest usual split is 11 for 10, and few dividends are as large. */
export const SPLIT_SIZE = 0.09;
/** A dividend of this size can hide in an ordinary day's move. */
const USUAL_DIVIDEND = 0.03;
/** A basis point, within which vendors' own arithmetic differs. */
const LEAST_GAP = 1e-4;

/** Whether adding `step` to a log price move takes most of a jump out of it. */
export const explains = (step: number, move: number) => Math.abs(move + step) < 0.6 * Math.abs(move);

/** How a stated return is written: what makes it a decimal, and whether it is a log return. */
interface Notation {
  scale: number;
  isLog: boolean;
}

const NOTATIONS: Notation[] = [0.01, 1].flatMap((scale) => [false, true].map((isLog) => ({ scale, isLog })));
const logOf = (value: number, { scale, isLog }: Notation) =>
  isLog ? value * scale : Math.log1p(value * scale);

/** Calls `visit` with each day's price move, the stated return's excess over it, and what rounding allows. */
function compare(
  stated: Float64Array,
  prices: Float64Array,
  notation: Notation,
  first: number,
  visit: (t: number, move: number, gap: number, rounding: number) => void,
): void {
  const [statedTick, tick] = [tickOf(stated) * notation.scale, tickOf(prices)];
  for (let t = 0; t < prices.length; t++) {
    const before = t ? prices[t - 1] : first;
    if (!(prices[t] > 0 && before > 0)) continue;
    const move = Math.log(prices[t] / before);
    const gap = logOf(stated[t], notation) - move;
    const rounding =
      LEAST_GAP + statedTick * Math.max(1, before / prices[t]) + roundingOf(tick, prices[t], before);
    if (Number.isFinite(gap)) visit(t, move, gap, rounding);
  }
}

/** The notation in which a column best follows the prices' moves, and on what share of the days that can tell. */
export function agreementOf(stated: Float64Array[], prices: Float64Array[]) {
  const fits = NOTATIONS.map((notation) => {
    let [days, agreeing, miss] = [0, 0, 0];
    stated.forEach((values, k) =>
      compare(values, prices[k], notation, NaN, (_, move, gap, rounding) => {
        if (Math.abs(move) <= 2 * rounding) return;
        days++;
        if (Math.abs(gap) <= rounding) agreeing++;
        miss += Math.min(Math.abs(gap), rounding) / rounding;
      }),
    );
    return {
      ...notation,
      days,
      agreeing,
      share: agreeing / Math.max(days, 1),
      miss: miss / Math.max(days, 1),
    };
  });
  const [best] = fits.sort((a, b) => b.agreeing - a.agreeing || a.miss - b.miss);
  return { ...best, isClear: best.agreeing >= 4 && best.share >= 0.8 };
}

/** A stated return, and the prices beside it on the same days. */
export interface Stated {
  input: InputSeries;
  prices: Float64Array;
}

function notationOf(state: TableState, all: Stated[]): (Notation & { share: number }) | undefined {
  const some = all.filter((_, k) => k % Math.ceil(all.length / 50) === 0);
  const fit = agreementOf(
    some.map(({ input }) => input.values),
    some.map(({ prices }) => prices),
  );
  const [{ input }] = all;
  const isLog = input.field === 'logReturn';
  if (fit.days >= 5) return fit;
  if (fit.agreeing) return { scale: fit.scale, isLog, share: 1 };
  // A morning's file has no two prices to compare.
  const isPercent = input.percentSign || /%|pct|percent/i.test(input.column);
  const units = isPercent
    ? 'percent'
    : (state.remembered.units ?? (/ret/i.test(input.column) ? 'decimal' : undefined));
  return units && { scale: units === 'decimal' ? 1 : 0.01, isLog, share: 1 };
}

interface Difference {
  input: InputSeries;
  t: number;
  move: number;
  gap: number;
}

const isSplit = ({ move, gap }: Difference) => Math.abs(gap) >= SPLIT_SIZE && explains(gap, move);

/** After a day that the file lacks, the prices span more than the stated return does. */
const isDividend = ({ input: { dates }, t, move, gap }: Difference) =>
  t > 0 &&
  gap > 0 &&
  (gap < USUAL_DIVIDEND || Math.abs(move + gap) < -move) &&
  isNextWeekday(dates[t - 1], dates[t]);

function warn(state: TableState, differences: Difference[], outcome: string): void {
  if (!differences.length) return;
  const { input, t, move, gap } = differences.reduce((a, b) => (Math.abs(b.gap) > Math.abs(a.gap) ? b : a));
  const percent = (log: number) => `${(100 * Math.expm1(log)).toFixed(2)}%`;
  const others =
    differences.length > 1 ? `, and they differ on ${count(differences.length - 1, 'more day')}` : '';
  state.warnings.push(
    `${describePlace(placeOf(state, input, t))}: the stated return of ${input.asset} on ${input.dates[t]} is ${percent(move + gap)}, ` +
      `but its price moves by ${percent(move)}${others}. ${outcome}`,
  );
}

/**
 * For each input, the days on which its stated return accounts for a split or a dividend that the prices do not, with
 * that log return in percent. Elsewhere the prices are the more precise. `areRead` if the returns are read anyway.
 */
export function reconcile(state: TableState, all: Stated[], areRead: boolean) {
  const corrections = new Map<InputSeries, { t: number; value: number; isSplit: boolean }[]>();
  const notation = all.length ? notationOf(state, all) : undefined;
  if (!notation) return { corrections };
  const differences: Difference[] = [];
  for (const { input, prices } of all) {
    compare(
      input.values,
      prices,
      notation,
      priceBefore(state, input.asset, input.dates[0]),
      (t, move, gap, rounding) => {
        const difference = Math.abs(gap) > rounding && { input, t, move, gap };
        // The stored price may be older than yesterday's, so it can show only a split.
        if (difference && (t > 0 || isSplit(difference))) differences.push(difference);
      },
    );
  }
  const small = differences.filter((difference) => !isSplit(difference));
  const paysDividends =
    notation.share >= 0.8 && small.filter(({ gap }) => gap > 0).length >= 0.8 * small.length;
  const isExplained = (difference: Difference) =>
    notation.share >= 0.5 && (isSplit(difference) || (paysDividends && isDividend(difference)));
  // A total return that is read anyway is expected to exceed the price's move, also after a holiday.
  const unclear = differences.filter(
    (difference) =>
      !isExplained(difference) && !(areRead && difference.gap > 0 && difference.gap < SPLIT_SIZE),
  );
  const cure = areRead
    ? 'stated returns were used. Give --kind prices to use the prices'
    : 'prices were used. Give --kind returns to use the stated returns';
  warn(state, unclear, `The cause is unclear, and the ${cure}.`);
  if (areRead) return { corrections };

  const explained = differences.filter(isExplained);
  warn(state, explained, 'That looks like a split or a dividend, so the stated return was used.');
  for (const difference of explained) {
    const { input, t, move, gap } = difference;
    const correction = { t, value: 100 * (move + gap), isSplit: isSplit(difference) };
    if (!corrections.get(input)?.push(correction)) corrections.set(input, [correction]);
  }
  return {
    corrections,
    units:
      notation.share >= 0.5
        ? notation.scale === 1
          ? ('decimal' as const)
          : ('percent' as const)
        : undefined,
  };
}
