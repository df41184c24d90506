import { sum } from '../../numerics/lists.ts';
import { DATE_ORDERS, type DateOrder } from '../options.ts';
import type { Row } from '../table.ts';
import type { DateText } from './date-text.ts';
import type { Answers } from './numbers.ts';

/** A date such as 03/04/2024, which does not show its order, and the first row that has it. */
export interface OpenDate extends DateText {
  row: Row;
}

/** The days between the distinct dates, smallest first. */
function gapsOf(dates: readonly OpenDate[], order: DateOrder): number[] {
  const days = [...new Set(dates.map((date) => date.days[order]))].sort((a, b) => a - b);
  return days
    .slice(1)
    .map((day, k) => day - days[k])
    .sort((a, b) => a - b);
}

/** The orders that make real dates of the most cells. Those left over are faults in any order. */
export function fittingOrders(dates: readonly OpenDate[]): DateOrder[] {
  const fits = DATE_ORDERS.map((order) => dates.filter(({ days }) => Number.isFinite(days[order])).length);
  return DATE_ORDERS.filter((_, k) => fits[k] === Math.max(...fits));
}

/** Drops the readings that no series of market data could have. */
function plausibleOrders(dates: readonly OpenDate[], orders: DateOrder[]): DateOrder[] {
  if (dates.length < 2 || orders.length < 2) return orders;
  const readings = orders.map((order) => {
    const gaps = gapsOf(dates, order);
    return { order, span: sum(gaps), unevenness: gaps.at(-1)! / gaps[0] };
  });
  // With two-digit years, taking the day for the year flings neighbouring rows years apart.
  const shortest = Math.min(...readings.map(({ span }) => span));
  const close = readings.filter(({ span }) => !(span > 360 && span > shortest + 360));
  // Over a year of first days of the month is not the first twelve days of each January.
  const even = close.filter(({ unevenness }) => unevenness < 3);
  const restAreBroken = close.every(({ unevenness }) => unevenness < 3 || unevenness > 300);
  return (dates.length > 12 && even.length && restAreBroken ? even : close).map(({ order }) => order);
}

/** The one order of the dates, or the several that remain possible and give different days. */
export function possibleOrders(dates: readonly OpenDate[], answers: Answers<DateOrder>): DateOrder[] {
  const { given, remembered } = answers;
  const fitting = fittingOrders(dates);
  if (given && fitting.includes(given)) return [given];
  const orders = plausibleOrders(dates, fitting);
  // One answer covers all the files of an import, so it yields to a file that plainly differs, but not to a typo.
  if (given && dates.length > 2) {
    const misfits = dates.filter(({ days }) => Number.isNaN(days[given])).length;
    if (misfits === 1 && given !== 'ymd') return [given];
  }
  if (remembered && orders.includes(remembered)) return [remembered];
  return orders;
}
