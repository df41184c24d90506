import { median, sum } from '../../numerics/lists.ts';
import { faultAt } from '../../file-errors.ts';
import type { FileKind, Units } from '../options.ts';
import type { DailySeries } from '../reading.ts';
import { tradedBeside } from './prices.ts';
import { isSentinel, placeOf, seriesOf, missingCells, type TableState, type InputSeries } from './state.ts';
import { settleUnits, TO_PERCENT } from './units.ts';
import { hintsIn } from './vocabulary.ts';

/** A log return of 1000% multiplies a price by 22,000. */
const MAX_RETURN = 1000;
/** CRSP's codes for a missing return. */
const CODES = new Set([-44, -55, -66, -77, -88, -99]);
/** Enough days to show how a universe's returns were made. */
const MATCHED_DAYS = 50_000;
const SIMPLE_NAMES = /^(RETX?|Dly[Rr]etx?|dlyretx?)$/;

type Compounding = Extract<FileKind, 'log-returns' | 'simple-returns'>;

/** The units and compounding in which the returns reproduce the moves of the prices beside them. */
function matchPrices(inputs: InputSeries[]): { units?: Units; kind?: Compounding } {
  const stride = Math.ceil(sum(inputs.map(({ values }) => values.length)) / MATCHED_DAYS);
  const days = inputs.flatMap((input, k) => {
    const { values } = input;
    const beside = k % stride ? undefined : (tradedBeside(input) ?? input.beside?.adjustedClose);
    return Array.from(beside?.values ?? [], (price, t) => ({
      value: values[t],
      growth: Math.abs(price / (beside?.values[t - 1] ?? NaN)),
    })).filter(({ value, growth }) => value && growth > 0 && growth !== 1 && growth < Infinity);
  });
  const miss = (units: Units, move: (growth: number) => number) =>
    median(days.map(({ value, growth }) => Math.abs((value * TO_PERCENT[units]) / (100 * move(growth)) - 1)));
  const units = (['percent', 'decimal'] as const).find((each) => miss(each, Math.log) < 0.2);
  if (!units || days.length < 3) return { units };
  const odds = miss(units, Math.log) / miss(units, (growth) => growth - 1);
  return { units, kind: odds > 5 ? 'simple-returns' : odds < 0.2 ? 'log-returns' : undefined };
}

function markedCompounding(state: TableState, inputs: InputSeries[]): Compounding | undefined {
  if (inputs.every(({ field }) => field === 'logReturn')) return 'log-returns';
  const named = inputs.filter(({ field }) => field);
  const simple = named.some(({ field, column }) => field === 'change' || SIMPLE_NAMES.test(column));
  if (simple) return 'simple-returns';
  for (const hints of [hintsIn(named.map(({ column }) => column)), state.hints]) {
    if (hints.has('log')) return 'log-returns';
    if (hints.has('simple')) return 'simple-returns';
  }
  return undefined;
}

const stated = (kind?: FileKind) => (kind === 'log-returns' || kind === 'simple-returns' ? kind : undefined);

/** Log returns in percent. Prices beside them can show how the returns were made. */
export function readReturns(state: TableState, raw: InputSeries[]): DailySeries[] {
  const coded = missingCells(state, 'a code such as -99.99');
  const cleaned = (inputs: InputSeries[], isCode: (value: number) => boolean) =>
    inputs.map((input) => ({
      ...input,
      values: input.values.map((value, t) => (isCode(value) ? coded.add(input, t) : value)),
    }));
  let inputs = cleaned(raw, (value) => isSentinel(value) || value === -99);
  const matched = matchPrices(inputs);
  const units = matched.units ?? settleUnits(state, inputs, 'return');
  if (units === 'decimal') inputs = cleaned(inputs, (value) => CODES.has(value));
  coded.warn();

  const kind =
    stated(state.given.kind) ??
    matched.kind ??
    markedCompounding(state, inputs) ??
    stated(state.remembered.kind) ??
    'returns';
  const signed = inputs.some(({ percentSign }) => percentSign);
  if (kind === 'returns' && !state.given.kind && (units === 'decimal' || signed)) {
    state.warnings.push(
      `${state.table.file}: nothing says whether these are log or simple returns, and they were read as log returns. ` +
        `Returns written ${signed ? 'with a % sign' : 'as decimals'} are more often simple (price over last price, less one). ` +
        'If so, import again with --kind simple-returns; --kind log-returns confirms this reading.',
    );
  }
  state.choices.kind ??= kind;
  state.choices.units ??= units;
  const how = {
    returns: 'returns (taken as log returns)',
    'log-returns': 'log returns',
    'simple-returns': 'simple returns',
  };
  state.notes.push(`${how[kind]} in ${units === 'decimal' ? 'decimals' : units}`);

  return inputs.map((input) => {
    const values = input.values.map((value, t) => {
      const percent = value * TO_PERCENT[units];
      const log = kind === 'simple-returns' ? 100 * Math.log1p(percent / 100) : percent;
      if (Number.isNaN(value) || Math.abs(log) <= MAX_RETURN) return log;
      const cause =
        kind === 'simple-returns' && value < 0
          ? 'is a loss of everything or more'
          : 'is too large for a daily return';
      throw faultAt(
        placeOf(state, input, t),
        `${value} ${cause}. Correct it, or leave the cell blank if it is missing.`,
      );
    });
    return seriesOf(state, input, 'return', values);
  });
}
