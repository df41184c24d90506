import { faultAt } from '../../file-errors.ts';
import type { DailySeries } from '../reading.ts';
import { contentOfKind, measureOf } from './content.ts';
import {
  headerPlace,
  isSentinel,
  median,
  placeOf,
  seriesOf,
  setAside,
  telling,
  type Job,
  type Track,
} from './track.ts';
import { settleUnits, TO_PERCENT, volatilityIn } from './units.ts';

/** A correlation this close to ±1 is ±1 but for rounding in the file. */
const ROUNDING = 1e-8;

/** Each asset's realized variances in its file's own units, which its covariances are taken to share. */
export type Variances = Map<string, Track>;

const pairKey = ({ asset, other = asset }: Track) => JSON.stringify([asset, other].sort());

/** One track for each pair. A full matrix has each twice, and the two must agree. */
function distinct(job: Job, tracks: Track[]): Track[] {
  const firsts = new Map<string, Track>();
  for (const track of tracks) {
    const twin = firsts.get(pairKey(track));
    if (!twin) {
      firsts.set(pairKey(track), track);
      continue;
    }
    const merged = new Map(twin.dates.map((date, t) => [date, { value: twin.values[t], row: twin.rows[t] }]));
    track.values.forEach((value, t) => {
      const before = merged.get(track.dates[t])?.value ?? NaN;
      if (Math.abs(value - before) > 1e-9 * Math.abs(value)) {
        throw faultAt(
          placeOf(job, track, t),
          `this differs from ${twin.asset}:${twin.other}. Keep one of the two.`,
        );
      }
      if (Number.isNaN(before)) merged.set(track.dates[t], { value, row: track.rows[t] });
    });
    const days = [...merged].sort(([a], [b]) => (a < b ? -1 : 1));
    firsts.set(pairKey(track), {
      ...twin,
      dates: days.map(([date]) => date),
      rows: days.map(([, { row }]) => row),
      values: Float64Array.from(days, ([, { value }]) => value),
    });
  }
  return [...firsts.values()];
}

function readVariances(
  job: Job,
  tracks: Track[],
  earlier: DailySeries[],
  variances: Variances,
): DailySeries[] {
  const measure = tracks[0].other === undefined ? measureOf(job, tracks, earlier) : 'variance';
  const empty = setAside(job, `a realized ${measure} of 0 or a code such as -99.99`);
  const cleaned = tracks.map((track) => ({
    ...track,
    other: undefined,
    values: track.values.map((value, t) => {
      if (value === 0 || isSentinel(value)) return empty.add(track, t);
      if (value < 0) {
        throw faultAt(
          placeOf(job, track, t),
          `a ${measure} cannot be negative (${value}). Correct it, or leave it blank.`,
        );
      }
      return value;
    }),
  }));
  empty.warn();
  const units = settleUnits(job, cleaned, measure, volatilityIn(earlier, cleaned));
  job.choices.kind ??= `realized-${measure}`;
  job.choices.units ??= units;
  job.notes.push(`realized ${measure === 'variance' ? 'variances' : 'volatilities'} in ${units} units`);
  return cleaned.map((track) => {
    const values = measure === 'variance' ? track.values : track.values.map((value) => value * value);
    variances.set(track.asset, { ...track, values });
    return seriesOf(
      job,
      track,
      'realizedVariance',
      values.map((value) => value * TO_PERCENT[units] ** 2),
    );
  });
}

function holdsCorrelations(job: Job, pairs: Track[], diagonal: Track[]): boolean {
  if (pairs[0]?.field) return pairs[0].field === 'correlation';
  if (diagonal.some(({ other }) => other !== undefined)) return false;
  const stated = [job.given.kind, job.remembered.kind].map((kind) =>
    contentOfKind(kind) === 'pairs' ? kind : undefined,
  );
  if (stated[0]) return stated[0] === 'realized-correlation';
  if (job.hints.has('correlation') !== job.hints.has('covariance')) return job.hints.has('correlation');
  if (stated[1]) return stated[1] === 'realized-correlation';
  const sizes = pairs.flatMap(({ values }) => Array.from(telling(values), Math.abs));
  if (sizes.filter((size) => size > 1).length > 0.02 * sizes.length || median(sizes) < 0.005) return false;
  if (sizes.length >= 100) return true;
  throw faultAt(
    { file: job.table.file },
    'these few values could be correlations or covariances. Give --kind realized-correlation or --kind realized-covariance.',
  );
}

function variancesOn(job: Job, pair: Track, asset: string, variances: Variances): ArrayLike<number> {
  const track = variances.get(asset);
  if (!track) {
    throw faultAt(
      headerPlace(job, pair.column),
      `a covariance needs the realized variance of ${asset}. Correct the name, or add a column such as ${asset}:${asset}.`,
    );
  }
  if (track.dates === pair.dates) return track.values;
  const byDate = new Map(track.dates.map((date, t) => [date, track.values[t]]));
  return pair.dates.map((date) => byDate.get(date) ?? NaN);
}

function warnOfAbsentPairs(job: Job, assets: string[], pairs: Track[]): void {
  const present = new Set(pairs.map(pairKey));
  const absent = assets.flatMap((asset, i) =>
    assets
      .slice(0, i)
      .flatMap((other) => (present.has(pairKey({ ...pairs[0], asset, other })) ? [] : `${asset}:${other}`)),
  );
  if (!absent.length) return;
  const more = absent.length > 1 ? ` or ${absent.length - 1} more pairs` : '';
  job.warnings.push(
    `${job.table.file}: there is no column for ${absent[0]}${more}. Those correlations count as missing.`,
  );
}

/** Realized variances and correlations from tracks of assets and of pairs. Adds to `variances`. */
export function readRealized(
  job: Job,
  all: Track[],
  earlier: DailySeries[],
  variances: Variances,
): DailySeries[] {
  const isDiagonal = ({ asset, other = asset }: Track) => asset === other;
  const own = all.filter(isDiagonal);
  const pairs = distinct(
    job,
    all.filter((track) => !isDiagonal(track)),
  );
  const ones = own.filter(
    ({ other, values }) =>
      other !== undefined && telling(values).every((value) => Math.abs(value - 1) < 1e-6),
  );
  // A matrix with nothing but ones on its diagonal holds correlations.
  const matrix = own.filter(({ other }) => other !== undefined);
  const named = new Set(ones.map(({ other }) => other));
  const unit =
    pairs.length > 0 &&
    ones.length === matrix.length &&
    pairs.every(({ asset, other }) => named.has(asset) && named.has(other)) &&
    ones.some(({ values }) => telling(values).length) &&
    !job.hints.has('covariance') &&
    job.given.kind !== 'realized-covariance' &&
    job.remembered.kind !== 'realized-covariance';
  const diagonal = distinct(job, unit ? own.filter((track) => !ones.includes(track)) : own);
  const correlations = unit || (pairs.length > 0 && holdsCorrelations(job, pairs, diagonal));
  if (pairs.length || matrix.length)
    job.choices.kind ??= correlations ? 'realized-correlation' : 'realized-covariance';

  const series = diagonal.length ? readVariances(job, diagonal, earlier, variances) : [];
  const extreme = setAside(job, 'a realized correlation of ±1 or beyond');
  const inPercent = correlations && pairs.some(({ percentSign }) => percentSign);
  if (
    correlations &&
    !inPercent &&
    median(pairs.flatMap(({ values }) => Array.from(telling(values), Math.abs))) > 1
  ) {
    throw faultAt(
      { file: job.table.file },
      'most of these correlations are beyond ±1. Write them between -1 and 1, or give --kind realized-covariance.',
    );
  }
  for (const pair of pairs) {
    const [a, b] = correlations
      ? []
      : [pair.asset, pair.other ?? ''].map((asset) => variancesOn(job, pair, asset, variances));
    const values = pair.values.map((value, t) => {
      const correlation = value / (correlations ? (inPercent ? 100 : 1) : Math.sqrt(a[t] * b[t]));
      return Math.abs(correlation) >= 1 - ROUNDING || isSentinel(value) ? extreme.add(pair, t) : correlation;
    });
    series.push(seriesOf(job, pair, 'realizedCorrelation', values));
  }
  extreme.warn();
  if (pairs.length)
    job.notes.push(
      `realized ${correlations ? 'correlations' : 'covariances'} of ${pairs.length} ${pairs.length > 1 ? 'pairs' : 'pair'}`,
    );
  if (pairs.length || matrix.length)
    warnOfAbsentPairs(
      job,
      diagonal.map(({ asset }) => asset),
      pairs,
    );
  return series;
}
