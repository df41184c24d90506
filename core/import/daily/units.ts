import { ENOUGH_VALUES, NORMAL_MEDIAN } from '../../market/check/typical.ts';
import { median, sum } from '../../numerics/lists.ts';
import { describePlace, faultAt } from '../../file-errors.ts';
import { UNITS, type Units } from '../options.ts';
import type { DailySeries } from '../reading.ts';
import { pooledMedian } from './behaviour.ts';
import { informative, type TableState, type InputSeries } from './state.ts';

export const TRADING_DAYS = 252;
/** Percent and decimals are 100 apart, while a quiet or a wild day is seldom 20 from the recent past. */
const JUMP = 20;
/** One or two returns can be tiny by chance. */
const FEW_RETURNS = 3;
/** Percent a day. Below this, percent is more likely a misreading of decimals. */
const LEAST_VOLATILITY = 0.15;

/** What turns a return or a volatility into percent a day. A variance takes the square. */
export const TO_PERCENT: Record<Units, number> = {
  percent: 1,
  decimal: 100,
  'annual-percent': 1 / Math.sqrt(TRADING_DAYS),
  'annual-decimal': 100 / Math.sqrt(TRADING_DAYS),
};

export type Measure = 'return' | 'variance' | 'volatility';

/** The typical size of the values as a volatility, in their own units. */
export function sizeOf(series: Float64Array[], measure: Measure): { size: number; count: number } {
  const sizes = series.map((values) => informative(values).map(Math.abs));
  const middle = pooledMedian(sizes);
  const size = { return: middle / NORMAL_MEDIAN, variance: Math.sqrt(middle), volatility: middle }[measure];
  return { size, count: sum(sizes.map(({ length }) => length)) };
}

/** The assets' typical daily volatility in percent, as the returns and prices of the same import show it. */
export function volatilityIn(series: DailySeries[], inputs: InputSeries[]): number {
  const assets = new Set(inputs.map(({ asset }) => asset));
  const moves = series.flatMap(({ asset, quantity, values }) => {
    if (!assets.has(asset)) return [];
    if (quantity === 'close') return [values.slice(1).map((price, t) => 100 * Math.log(price / values[t]))];
    return quantity === 'return' ? [values] : [];
  });
  const { size, count } = sizeOf(moves, 'return');
  return count >= ENOUGH_VALUES ? size : NaN;
}

export function storedVolatility({ known }: TableState, inputs: InputSeries[]): number {
  return median(inputs.map(({ asset }) => known.volatility[known.assets.indexOf(asset)]).filter(Boolean));
}

const within = (ratio: number, factor: number) => ratio < factor && ratio > 1 / factor;

/** The units that the size alone bears out. Between these ranges, two readings are about as likely. */
function plausibleUnits(size: number, measure: Measure, annual: boolean): Units[] {
  if (annual) return size < 1.5 ? ['annual-decimal'] : size > 3 ? ['annual-percent'] : [];
  const [least, most] = measure === 'return' ? [LEAST_VOLATILITY, 25] : [0.45, 8];
  if (size >= least && size <= most) return ['percent'];
  return size >= 0.0005 && size < 0.06 ? ['decimal'] : [];
}

/** The units in which the values have the size of `reference`, or failing that a plausible size. */
export function fittingUnits(
  state: TableState,
  size: number,
  measure: Measure,
  alongside: number,
  stored: number,
): Units[] {
  const annual = measure !== 'return' && state.hints.has('annual');
  const reference = alongside || stored;
  if (!reference) return plausibleUnits(size, measure, annual);
  const fitting = (units: readonly Units[], factor: number) =>
    units.filter((each) => within((size * TO_PERCENT[each]) / reference, factor));
  if (annual) return fitting(['annual-percent', 'annual-decimal'], 8);
  if (measure === 'return') return fitting(['percent', 'decimal'], 8);
  // Annualised decimals are only six times smaller than daily percent.
  const close = fitting(UNITS, 2);
  return close.length && alongside ? close : fitting(['percent', 'decimal'], 3.5);
}

function warnOfOddColumns(state: TableState, inputs: InputSeries[], measure: Measure, units: Units): void {
  for (const { column, values } of inputs) {
    const { size, count } = sizeOf([values], measure);
    const volatility = size * TO_PERCENT[units];
    if (count < ENOUGH_VALUES || (volatility >= LEAST_VOLATILITY && volatility <= 25)) continue;
    state.warnings.push(
      `${describePlace({ file: state.table.file, column })}: the daily volatility comes to ${volatility.toPrecision(2)}%. ` +
        `Check that it is in ${units} units like the rest.`,
    );
  }
}

/** Throws where the units are unstated and the values leave them open. `alongside` is from `volatilityIn`. */
export function settleUnits(
  state: TableState,
  inputs: InputSeries[],
  measure: Measure,
  alongside = NaN,
): Units {
  const applicable = (units?: Units) =>
    measure === 'return' && units?.startsWith('annual') ? undefined : units;
  const given = applicable(state.given.units);
  const { kind = 'prices' } = state.remembered;
  const isAlike = measure === 'return' ? kind.endsWith('returns') : kind.startsWith('realized');
  const remembered = isAlike || !state.remembered.kind ? applicable(state.remembered.units) : undefined;
  const { file } = state.table;
  const { size, count } = sizeOf(
    inputs.map(({ values }) => values),
    measure,
  );
  const stored = storedVolatility(state, inputs);
  const reference = alongside || stored;
  const signed = inputs.some(({ percentSign }) => percentSign);
  const doubt = (units: Units) =>
    `read in ${units} units, the values mean a daily volatility near ${(size * TO_PERCENT[units]).toPrecision(2)}%` +
    (reference
      ? `, against ${reference.toPrecision(2)}% in the ${alongside ? 'returns' : 'stored data'}.`
      : '.');
  const borneOut = (units: Units) =>
    reference
      ? within((size * TO_PERCENT[units]) / reference, JUMP)
      : within((size * TO_PERCENT[units]) / 2, JUMP);
  const accept = (units: Units) => {
    if (count && reference && !borneOut(units))
      state.warnings.push(`${file}: ${doubt(units)} Check its units.`);
    return units;
  };

  if (signed && measure === 'return') return 'percent';
  if (given) return accept(signed && given === 'decimal' ? 'percent' : given);
  if (!count) return remembered ?? 'percent';
  const fitting = fittingUnits(state, size, measure, alongside, stored).filter(
    (units) => !signed || units.endsWith('percent'),
  );
  const settled = fitting.length === 1 ? fitting[0] : undefined;
  if (remembered && !(settled && count >= ENOUGH_VALUES && (alongside || !borneOut(remembered)))) {
    const chance =
      measure === 'return' && count < FEW_RETURNS && size * TO_PERCENT[remembered] < (reference || 1);
    if (borneOut(remembered) || chance) return accept(remembered);
  } else if (
    settled &&
    (reference || count >= FEW_RETURNS || settled === 'percent' || measure !== 'return')
  ) {
    if (remembered && settled !== remembered) {
      state.warnings.push(
        `${file}: the values are in ${settled} units, while the last such file was in ${remembered}.`,
      );
    } else if (settled.startsWith('annual') && !state.hints.has('annual')) {
      state.warnings.push(
        `${file}: the values have the size of annualised ones, and were read as ${settled}. If not, give --units.`,
      );
    }
    if (!stored) warnOfOddColumns(state, inputs, measure, settled);
    return settled;
  }
  const annual = measure === 'return' ? '' : ' For annualised values, give annual-decimal or annual-percent.';
  throw faultAt(
    { file },
    `${doubt(remembered ?? 'percent')} Give --units decimal if 0.01 means 1%, or --units percent if 1 does.${annual}`,
  );
}
