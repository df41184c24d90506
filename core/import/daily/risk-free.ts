import { listed, percent } from '../../format.ts';
import { faultAt } from '../../file-errors.ts';
import type { Units } from '../options.ts';
import type { RateSeries } from '../reading.ts';
import { shapeOf } from './content.ts';
import { headerPlace, isSentinel, placeOf, informative, type TableState, type InputSeries } from './state.ts';
import { TRADING_DAYS } from './units.ts';
import { hasRole } from './vocabulary.ts';

/** Percent a year. */
const MOST_RATE = 100;
/** As decimals, these would be rates of over 25% a year. */
const SURELY_PERCENT = 0.25;
/** Percent a day: 17.6% a year, above any bill rate on record in dollars. */
const MOST_DAILY = 0.07;
/** Names that do not say how the rate is quoted. Published series, such as DFF, are in percent a year. */
const GENERIC = /^(rfr?|.*risk.?free.*|.*rate|.*yield|.*bills?|values?)$/i;

/** By its name, unless it is an asset of the portfolio or moves like one: RF is a bank's ticker too. */
export function isRate(state: TableState, input: InputSeries, company: InputSeries[]): boolean {
  if (input.other !== undefined || !hasRole(input.asset, 'rate') || state.known.assets.includes(input.asset))
    return false;
  const { smooth, steps, level, count, negative } = shapeOf([input]);
  if (level > 25 || (steps >= 5 && !smooth && negative > 0.2 && negative < 0.8)) return false;
  if (!/^rf$/i.test(input.asset) || !count) return true;
  const amongReturns = shapeOf(company).negative > 0.1;
  if (steps < 2) return state.known.assets.length > 0 || (level > 0 && level < MOST_DAILY);
  // A rate often stands still from one day to the next, which a share's price seldom does.
  const still = input.values.filter((value, t) => value === input.values[t - 1]).length > steps / 4;
  return still || (smooth && (amongReturns || level < 1));
}

function annualUnits(state: TableState, input: InputSeries, largest: number): Units {
  const annual = (units?: Units) =>
    units && (units.endsWith('percent') ? 'annual-percent' : 'annual-decimal');
  const { units } = state.given;
  const given = state.alone ? annual(units) : undefined;
  if (input.percentSign) return 'annual-percent';
  if (given) return given;
  const published = hasRole(input.asset, 'rate') && !GENERIC.test(input.asset);
  if (largest > SURELY_PERCENT || !largest) return 'annual-percent';
  const stated =
    annual(state.remembered.kind === 'risk-free' ? state.remembered.units : undefined) ??
    (published ? 'annual-percent' : annual(units));
  if (stated) return stated;
  throw faultAt(
    headerPlace(state, input.column),
    `a rate of ${largest} could be ${largest}% or ${percent(largest, 6)} a year. Give --units annual-percent or --units annual-decimal.`,
  );
}

/** Percent a year. `returnUnits` are those of the returns in the same table, beside which a rate is usually daily. */
export function readRiskFree(state: TableState, inputs: InputSeries[], returnUnits?: Units): RateSeries {
  if (inputs.length > 1) {
    const columns = inputs.map(({ column }) => column);
    throw faultAt(
      headerPlace(state),
      `${listed(columns, 6)} could each be the risk-free rate. Give --column with one of them.`,
    );
  }
  const [input] = inputs;
  const largest = informative(input.values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const perDay = returnUnits === 'decimal' ? 100 : 1;
  const daily = returnUnits && GENERIC.test(input.asset) && largest * perDay <= MOST_DAILY;
  const units = daily ? undefined : annualUnits(state, input, largest);
  const factor = daily ? perDay * TRADING_DAYS : units === 'annual-decimal' ? 100 : 1;
  state.choices.kind ??= 'risk-free';
  if (state.choices.kind === 'risk-free') state.choices.units = units;
  state.notes.push(
    `${input.column} as the risk-free rate, ${daily ? `a day (times ${TRADING_DAYS} for a year)` : `in ${factor === 1 ? 'percent' : 'decimals'} a year`}`,
  );

  const series: RateSeries = { dates: [], rates: [] };
  input.values.forEach((value, t) => {
    if (Number.isNaN(value) || isSentinel(value)) return;
    if (Math.abs(value * factor) > MOST_RATE) {
      throw faultAt(
        placeOf(state, input, t),
        `${value} is too large for a risk-free rate. Give it in percent a year, such as 4.25.`,
      );
    }
    series.dates.push(input.dates[t]);
    series.rates.push(value * factor);
  });
  if (series.dates.length) return series;
  throw faultAt(
    headerPlace(state, input.column),
    'the risk-free rate has no values. Export it again, or remove the column.',
  );
}

export function mergeRates(stored: RateSeries | undefined, fresh: RateSeries): RateSeries {
  const entries = [stored, fresh].flatMap(
    (series) => series?.dates.map((date, t) => [date, series.rates[t]] as const) ?? [],
  );
  const merged = [...new Map(entries)].sort(([a], [b]) => (a < b ? -1 : 1));
  return { dates: merged.map(([date]) => date), rates: merged.map(([, rate]) => rate) };
}

/** The files of one import may add days to a rate, but none may overrule another. */
export function joinRates(file: string, first: RateSeries | undefined, second: RateSeries): RateSeries {
  const rates = new Map(first?.dates.map((date, t) => [date, first.rates[t]]));
  const clash = second.dates.find((date, t) => (rates.get(date) ?? second.rates[t]) !== second.rates[t]);
  if (!clash) return mergeRates(first, second);
  throw faultAt(
    { file },
    `its risk-free rate for ${clash} differs from another file's. Import only one of them.`,
  );
}
