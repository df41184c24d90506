import { count } from '../../format.ts';
import { median } from '../../numerics/lists.ts';
import { faultAt } from '../../file-errors.ts';
import type { DailySeries } from '../reading.ts';
import { contentOfKind, measureOf } from './content.ts';
import {
  headerPlace,
  isSentinel,
  placeOf,
  seriesOf,
  missingCells,
  informative,
  type TableState,
  type InputSeries,
} from './state.ts';
import { settleUnits, TO_PERCENT, volatilityIn } from './units.ts';

/** A correlation this close to ±1 is ±1 but for rounding in the file. */
const ROUNDING = 1e-8;

/** Each asset's realized variances in its file's own units, which its covariances are taken to share. */
export type Variances = Map<string, InputSeries>;

const pairKey = ({ asset, other = asset }: InputSeries) => JSON.stringify([asset, other].sort());

/** One input for each pair. A full matrix has each twice, and the two must agree. */
function distinct(state: TableState, inputs: InputSeries[]): InputSeries[] {
  const firsts = new Map<string, InputSeries>();
  for (const input of inputs) {
    const twin = firsts.get(pairKey(input));
    if (!twin) {
      firsts.set(pairKey(input), input);
      continue;
    }
    const merged = new Map(twin.dates.map((date, t) => [date, { value: twin.values[t], row: twin.rows[t] }]));
    input.values.forEach((value, t) => {
      const before = merged.get(input.dates[t])?.value ?? NaN;
      if (Math.abs(value - before) > 1e-9 * Math.abs(value)) {
        throw faultAt(
          placeOf(state, input, t),
          `this differs from ${twin.asset}:${twin.other}. Keep one of the two.`,
        );
      }
      if (Number.isNaN(before)) merged.set(input.dates[t], { value, row: input.rows[t] });
    });
    const days = [...merged].sort(([a], [b]) => (a < b ? -1 : 1));
    firsts.set(pairKey(input), {
      ...twin,
      dates: days.map(([date]) => date),
      rows: days.map(([, { row }]) => row),
      values: Float64Array.from(days, ([, { value }]) => value),
    });
  }
  return [...firsts.values()];
}

function readVariances(
  state: TableState,
  inputs: InputSeries[],
  earlier: DailySeries[],
  variances: Variances,
): DailySeries[] {
  const measure = inputs[0].other === undefined ? measureOf(state, inputs, earlier) : 'variance';
  const empty = missingCells(state, `a realized ${measure} of 0 or a code such as -99.99`);
  const cleaned = inputs.map((input) => ({
    ...input,
    other: undefined,
    values: input.values.map((value, t) => {
      if (value === 0 || isSentinel(value)) return empty.add(input, t);
      if (value < 0) {
        throw faultAt(
          placeOf(state, input, t),
          `a ${measure} cannot be negative (${value}). Correct it, or leave it blank.`,
        );
      }
      return value;
    }),
  }));
  empty.warn();
  const units = settleUnits(state, cleaned, measure, volatilityIn(earlier, cleaned));
  state.choices.kind ??= `realized-${measure}`;
  state.choices.units ??= units;
  state.notes.push(`realized ${measure === 'variance' ? 'variances' : 'volatilities'} in ${units} units`);
  return cleaned.map((input) => {
    const values = measure === 'variance' ? input.values : input.values.map((value) => value * value);
    variances.set(input.asset, { ...input, values });
    return seriesOf(
      state,
      input,
      'realizedVariance',
      values.map((value) => value * TO_PERCENT[units] ** 2),
    );
  });
}

function holdsCorrelations(state: TableState, pairs: InputSeries[], diagonal: InputSeries[]): boolean {
  if (pairs[0]?.field) return pairs[0].field === 'correlation';
  if (diagonal.some(({ other }) => other !== undefined)) return false;
  const stated = [state.given.kind, state.remembered.kind].map((kind) =>
    contentOfKind(kind) === 'pairs' ? kind : undefined,
  );
  if (stated[0]) return stated[0] === 'realized-correlation';
  if (state.hints.has('correlation') !== state.hints.has('covariance')) return state.hints.has('correlation');
  if (stated[1]) return stated[1] === 'realized-correlation';
  const sizes = pairs.flatMap(({ values }) => Array.from(informative(values), Math.abs));
  if (sizes.filter((size) => size > 1).length > 0.02 * sizes.length || median(sizes) < 0.005) return false;
  if (sizes.length >= 100) return true;
  throw faultAt(
    { file: state.table.file },
    'these few values could be correlations or covariances. Give --kind realized-correlation or --kind realized-covariance.',
  );
}

function variancesOn(
  state: TableState,
  pair: InputSeries,
  asset: string,
  variances: Variances,
): ArrayLike<number> {
  const input = variances.get(asset);
  if (!input) {
    throw faultAt(
      headerPlace(state, pair.column),
      `a covariance needs the realized variance of ${asset}. Correct the name, or add a column such as ${asset}:${asset}.`,
    );
  }
  if (input.dates === pair.dates) return input.values;
  const byDate = new Map(input.dates.map((date, t) => [date, input.values[t]]));
  return pair.dates.map((date) => byDate.get(date) ?? NaN);
}

function warnOfAbsentPairs(state: TableState, assets: string[], pairs: InputSeries[]): void {
  const present = new Set(pairs.map(pairKey));
  const absent = assets.flatMap((asset, i) =>
    assets
      .slice(0, i)
      .flatMap((other) => (present.has(pairKey({ ...pairs[0], asset, other })) ? [] : `${asset}:${other}`)),
  );
  if (!absent.length) return;
  const more = absent.length > 1 ? ` or ${absent.length - 1} more pairs` : '';
  state.warnings.push(
    `${state.table.file}: there is no column for ${absent[0]}${more}. Those correlations count as missing.`,
  );
}

/** Realized variances and correlations from inputs of assets and of pairs. Adds to `variances`. */
export function readRealized(
  state: TableState,
  all: InputSeries[],
  earlier: DailySeries[],
  variances: Variances,
): DailySeries[] {
  const isDiagonal = ({ asset, other = asset }: InputSeries) => asset === other;
  const own = all.filter(isDiagonal);
  const pairs = distinct(
    state,
    all.filter((input) => !isDiagonal(input)),
  );
  const ones = own.filter(
    ({ other, values }) =>
      other !== undefined && informative(values).every((value) => Math.abs(value - 1) < 1e-6),
  );
  // A matrix with nothing but ones on its diagonal holds correlations.
  const matrix = own.filter(({ other }) => other !== undefined);
  const named = new Set(ones.map(({ other }) => other));
  const unit =
    pairs.length > 0 &&
    ones.length === matrix.length &&
    pairs.every(({ asset, other }) => named.has(asset) && named.has(other)) &&
    ones.some(({ values }) => informative(values).length) &&
    !state.hints.has('covariance') &&
    state.given.kind !== 'realized-covariance' &&
    state.remembered.kind !== 'realized-covariance';
  const diagonal = distinct(state, unit ? own.filter((input) => !ones.includes(input)) : own);
  const correlations = unit || (pairs.length > 0 && holdsCorrelations(state, pairs, diagonal));
  if (pairs.length || matrix.length)
    state.choices.kind ??= correlations ? 'realized-correlation' : 'realized-covariance';

  const series = diagonal.length ? readVariances(state, diagonal, earlier, variances) : [];
  const extreme = missingCells(state, 'a realized correlation of ±1 or beyond');
  const inPercent = correlations && pairs.some(({ percentSign }) => percentSign);
  if (
    correlations &&
    !inPercent &&
    median(pairs.flatMap(({ values }) => Array.from(informative(values), Math.abs))) > 1
  ) {
    throw faultAt(
      { file: state.table.file },
      'most of these correlations are beyond ±1. Write them between -1 and 1, or give --kind realized-covariance.',
    );
  }
  for (const pair of pairs) {
    const [a, b] = correlations
      ? []
      : [pair.asset, pair.other ?? ''].map((asset) => variancesOn(state, pair, asset, variances));
    const values = pair.values.map((value, t) => {
      const correlation = value / (correlations ? (inPercent ? 100 : 1) : Math.sqrt(a[t] * b[t]));
      return Math.abs(correlation) >= 1 - ROUNDING || isSentinel(value) ? extreme.add(pair, t) : correlation;
    });
    series.push(seriesOf(state, pair, 'realizedCorrelation', values));
  }
  extreme.warn();
  if (pairs.length)
    state.notes.push(
      `realized ${correlations ? 'correlations' : 'covariances'} of ${count(pairs.length, 'pair')}`,
    );
  if (pairs.length || matrix.length)
    warnOfAbsentPairs(
      state,
      diagonal.map(({ asset }) => asset),
      pairs,
    );
  return series;
}
