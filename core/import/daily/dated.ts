import { faultAt } from '../../file-errors.ts';
import { MAX_ASSETS } from '../limits.ts';
import type { DailySeries, RateSeries } from '../reading.ts';
import { chooseTracks } from './choose.ts';
import { contentOf, contentOfField, contentOfKind, shapeOf, type Content } from './content.ts';
import { checkDaily } from './days.ts';
import type { Column, Grid } from './grid.ts';
import { isNumbered, nameHalfVector } from './half-vector.ts';
import { findLayout } from './layout.ts';
import { namePairs } from './pair-names.ts';
import { readPrices } from './prices.ts';
import { readRealized, type Variances } from './realized.ts';
import { readReturns } from './returns.ts';
import { isRate, readRiskFree } from './risk-free.ts';
import { headerPlace, listed, type Job, type Track } from './track.ts';
import { ENOUGH_VALUES } from './units.ts';

/** A table of days with its columns chosen and read, but not yet interpreted. */
export interface Dated {
  job: Job;
  tracks: Track[];
  prices: Track[];
  used: Set<Column>;
}

export function prepareDated(job: Job, grid: Grid): Dated {
  const layout = findLayout(job, grid);
  checkDaily(job, [...new Set(layout.sources.map(({ dates }) => dates))]);
  const { tracks, prices, used } = chooseTracks(job, grid, layout);
  const fields = [...new Set(tracks.flatMap(({ field, column }) => (field ? column : [])))];
  job.notes.push(
    layout.description +
      (fields.length ? `, values from ${job.table.header.length ? '' : 'column '}${listed(fields, 3)}` : ''),
  );
  return { job, tracks, prices, used: new Set([...used, ...layout.frame]) };
}

/** Returns and prices are read first, since they name and size the measures, and variances before covariances. */
export function readingOrder({ job, tracks }: Dated): number {
  const contents = tracks.map(({ field }) => contentOfField(field));
  if (contents.includes('prices') || contents.includes('returns')) return 0;
  if (contents.includes('realized')) return 2;
  if (contents.includes('pairs') || tracks.some(({ other }) => other !== undefined)) return 3;
  if (isNumbered(tracks) || job.hints.has('covariance') || job.hints.has('correlation')) return 3;
  const { negative, smooth } = shapeOf(tracks);
  if (tracks.every(({ asset }) => /\S\s*[:/_-]\s*\S/.test(asset)) && !smooth && negative < 0.35) return 2.5;
  return negative > 0.1 || smooth || job.hints.has('returns') ? 0 : 1;
}

function contentOfNamed(job: Job, tracks: Track[]): Content {
  const named = contentOfField(tracks[0].field) ?? 'prices';
  const { count, negative, smooth } = shapeOf(tracks);
  // "Total return" also heads index levels.
  if (
    named === 'returns' &&
    count >= ENOUGH_VALUES &&
    !negative &&
    smooth &&
    contentOfKind(job.given.kind) !== 'returns'
  ) {
    return contentOf(job, tracks);
  }
  return named;
}

function sortByContent(job: Job, all: Track[]): Map<Content, Track[]> {
  const contents = new Map<Content, Track[]>();
  const add = (content: Content, tracks: Track[]) =>
    tracks.length && contents.set(content, [...(contents.get(content) ?? []), ...tracks]);
  const asked = job.alone ? contentOfKind(job.given.kind) : undefined;
  const lone = all.length === 1 && !(asked && asked !== 'rate');
  // Under a header such as "Date,Close", yesterday's file may have been another series altogether.
  const saysRate =
    asked === 'rate' ||
    (job.hints.has('rate') && !all[0].field) ||
    (job.remembered.kind === 'risk-free' && all[0].asset === all[0].column);
  const rates = all.filter(
    (track) => (lone && saysRate) || ((lone || all.length > 1) && isRate(job, track, all)),
  );
  if (asked === 'rate') return contents.set('rate', rates.length ? rates : all);
  const rest = all.filter((track) => !rates.includes(track));
  const singles = rest.filter(({ other }) => other === undefined);
  for (const content of ['prices', 'returns', 'realized'] as const) {
    const tracks = singles.filter(({ field }) => contentOfField(field) === content);
    if (tracks.length) add(contentOfNamed(job, tracks), tracks);
  }
  const unnamed = singles.filter(({ field }) => !field);
  if (unnamed.length) add(contentOf(job, unnamed), unnamed);
  add(
    'pairs',
    rest.filter(({ other }) => other !== undefined),
  );
  add('rate', rates);
  return contents;
}

/** `earlier` and `variances` are what the import's other tables have yielded so far. */
export function readDated(
  { job, tracks: raw, prices }: Dated,
  earlier: DailySeries[],
  variances: Variances,
): { series: DailySeries[]; riskFree?: RateSeries } {
  const others = [...new Set(earlier.map(({ asset }) => asset))];
  const mayBeMatrix =
    !(job.alone && job.given.kind && contentOfKind(job.given.kind) !== 'pairs') &&
    !raw.every(({ asset }) => job.known.assets.includes(asset));
  const numbered = isNumbered(raw) && mayBeMatrix ? nameHalfVector(job, raw, others) : raw;
  if (numbered.some(({ asset }) => !asset)) {
    throw faultAt(
      { file: job.table.file, row: raw[0].rows.reduce((a, b) => Math.min(a, b)) },
      'there is no header to say whose these columns are. Start with a row such as "date,IBM,JPM", or give --column with the number of the one to read.',
    );
  }
  if (
    numbered === raw &&
    isNumbered(raw) &&
    mayBeMatrix &&
    (job.hints.has('covariance') || (job.alone && job.given.kind === 'realized-covariance'))
  ) {
    throw faultAt(
      headerPlace(job),
      `the ${raw.length} numbered columns fit no triangle of a covariance matrix. Check that none is missing, or name them ROW:COL, such as IBM:JPM.`,
    );
  }
  const tracks = namePairs(job, numbered, others);
  if (new Set(tracks.map(({ asset }) => asset)).size > MAX_ASSETS) {
    throw faultAt(headerPlace(job), `there are over ${MAX_ASSETS} assets. Keep those that you hold.`);
  }

  const contents = sortByContent(job, tracks);
  const of = (content: Content) => contents.get(content) ?? [];
  const series = [
    ...(contents.has('prices') ? readPrices(job, of('prices')) : []),
    ...(contents.has('returns') ? readReturns(job, of('returns'), prices) : []),
  ];
  const returnUnits = contents.has('returns') ? job.choices.units : undefined;
  const measures = [...of('realized'), ...of('pairs')];
  const realized = measures.length ? readRealized(job, measures, [...earlier, ...series], variances) : [];
  // A blank rate beside other values is only a holiday.
  const isBlank = of('rate').every(({ values }) => values.every(Number.isNaN));
  const riskFree =
    contents.has('rate') && !(isBlank && contents.size > 1)
      ? readRiskFree(job, of('rate'), returnUnits)
      : undefined;
  return { series: [...series, ...realized], riskFree };
}
