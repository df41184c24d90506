import { faultAt } from '../../file-errors.ts';
import type { FileKind } from '../options.ts';
import type { DailySeries } from '../reading.ts';
import { median, telling, type Job, type Track } from './track.ts';
import { ENOUGH_VALUES, fittingUnits, sizeOf, storedVolatility, volatilityIn } from './units.ts';
import type { Field } from './vocabulary.ts';

/** `realized` is variances or volatilities, which only their size beside the returns tells apart. */
export type Content = 'prices' | 'returns' | 'realized' | 'pairs' | 'rate';

const BY_KIND: Partial<Record<FileKind, Content>> = {
  prices: 'prices',
  returns: 'returns',
  'log-returns': 'returns',
  'simple-returns': 'returns',
  'realized-variance': 'realized',
  'realized-volatility': 'realized',
  'realized-covariance': 'pairs',
  'realized-correlation': 'pairs',
  'risk-free': 'rate',
};

const BY_FIELD: Partial<Record<Field, Content>> = {
  adjustedClose: 'prices',
  close: 'prices',
  price: 'prices',
  totalReturn: 'returns',
  logReturn: 'returns',
  return: 'returns',
  change: 'returns',
  openToClose: 'returns',
  variance: 'realized',
  volatility: 'realized',
  correlation: 'pairs',
  covariance: 'pairs',
};

export const contentOfKind = (kind?: FileKind) => kind && BY_KIND[kind];
export const contentOfField = (field?: Field) => field && BY_FIELD[field];

/** From day to day, prices move by a few percent and realized measures by tens of percent. */
const PRICE_STEP = 0.1;

export function shapeOf(tracks: Track[]) {
  const series = tracks.map(({ values }) => Array.from(telling(values)));
  const all = series.flat();
  const steps = series.flatMap((values) =>
    values.slice(1).map((value, t) => Math.abs(value / values[t] - 1)),
  );
  const negative = all.filter((value) => value < 0).length / Math.max(all.length, 1);
  return {
    count: all.length,
    negative,
    steps: steps.length,
    smooth: median(steps) < PRICE_STEP,
    level: median(all),
  };
}

/** Returns plus one hover at 1 as a pegged price does, and forget yesterday's value as no other price does. */
function looksGross(tracks: Track[]): boolean {
  return tracks.every(({ values }) => {
    const gaps = telling(values).map((value) => value - 1);
    const spread = median(gaps.map(Math.abs));
    const step = median(gaps.slice(1).map((gap, t) => Math.abs(gap - gaps[t])));
    return gaps.length >= ENOUGH_VALUES && spread < 0.1 && step > 0.7 * spread;
  });
}

/** The typical log distance from the stored closes, or NaN without any. */
function gapToLastCloses({ known }: Job, tracks: Track[]): number {
  const gaps = tracks.map(({ asset, values }) =>
    Math.abs(Math.log(median(telling(values)) / known.lastClose[known.assets.indexOf(asset)])),
  );
  return median(gaps.filter((gap) => !Number.isNaN(gap)));
}

function hinted({ hints }: Job): Content[] {
  const realized =
    hints.has('variance') || hints.has('volatility') || hints.has('realized') || hints.has('covariance');
  const found = { prices: hints.has('prices'), returns: hints.has('returns'), realized };
  return (['prices', 'returns', 'realized'] as const).filter((content) => found[content]);
}

/** What columns that are named only by their assets hold, by their values, the titles and the portfolio. */
export function contentOf(job: Job, tracks: Track[]): Content {
  const given = contentOfKind(job.given.kind);
  const answer = given === 'pairs' ? undefined : given;
  if (answer && job.alone) return answer;
  const gap = gapToLastCloses(job, tracks);
  const last = contentOfKind(job.remembered.kind);
  // The same header can stand over prices one day and returns the next.
  const remembered = last === 'rate' || (last === 'prices' && gap > 1) ? undefined : last;
  const hints = hinted(job);
  const shape = shapeOf(tracks);
  const among = (readings: Content[], cure: string, trusted = hints): Content => {
    const named = trusted.filter((content) => readings.includes(content));
    const content = [named.length === 1 ? named[0] : undefined, answer, remembered].find(
      (each) => each && readings.includes(each),
    );
    if (content) return content;
    throw faultAt({ file: job.table.file }, cure);
  };

  if (tracks.some(({ percentSign }) => percentSign) && (shape.negative || !hints.includes('realized'))) {
    if (shape.negative || shape.count < ENOUGH_VALUES) return 'returns';
    return among(
      ['realized', 'rate'],
      'these percentages are never negative. Give --kind risk-free or --kind realized-volatility.',
    );
  }
  const long = shape.steps >= 5 * tracks.length;
  if (shape.negative > 0.1 && !(shape.smooth && (long || hints.includes('prices')))) {
    // One bad cell in a short file of variances is a fault to report, not a sign of returns.
    if (shape.count >= ENOUGH_VALUES || hints.join() !== 'realized') return 'returns';
  }
  if (long && shape.smooth) {
    if (looksGross(tracks)) {
      return among(
        ['prices'],
        'the values hover around 1, as returns plus one do. Subtract 1 from them, or give --kind prices.',
      );
    }
    if (hints.join() !== 'realized' || shape.level > 100) return 'prices';
    if (job.hints.has('realized')) return 'realized';

    return among(
      ['prices', 'realized'],
      'the name speaks of volatility, but the values move as prices do. Give --kind prices, realized-variance or realized-volatility.',
      [],
    );
  }
  if (long && shape.count >= ENOUGH_VALUES) {
    if (shape.negative > 0.02) return 'returns';
    if (hints.join() === 'returns' && !remembered && answer !== 'realized') {
      throw faultAt(
        { file: job.table.file },
        'hardly a value is negative, so these look like variances. Give --kind realized-variance, or --kind returns if they are returns.',
      );
    }
    return remembered === 'returns' && hints.join() === 'returns' ? 'returns' : 'realized';
  }

  if (hints.length !== 1) {
    const volatility = storedVolatility(job, tracks) || 3;
    const tooLarge = shape.level > 3 * volatility;
    if (gap < 0.25 && (tooLarge || !remembered)) return 'prices';
    if (shape.smooth && shape.steps >= 2 && (!remembered || (tooLarge && remembered === 'returns')))
      return 'prices';
    if (!remembered && !answer && tooLarge && shape.level > 25) return 'prices';
    if (!shape.count && !remembered) return answer ?? 'returns';
  }
  return among(
    ['prices', 'returns', 'realized', 'rate'],
    'these few values, none of them negative, could be prices, returns or realized variances. Give --kind prices, --kind returns or --kind realized-variance.',
  );
}

/** Whether realized measures are variances or volatilities. `series` is what the import has yielded so far. */
export function measureOf(job: Job, tracks: Track[], series: DailySeries[]): 'variance' | 'volatility' {
  const ofKind = (kind?: FileKind) =>
    kind === 'realized-variance' ? 'variance' : kind === 'realized-volatility' ? 'volatility' : undefined;
  const measures = ['variance', 'volatility'] as const;
  const named = measures.filter((measure) => job.hints.has(measure));
  const stated =
    (job.alone ? ofKind(job.given.kind) : undefined) ??
    measures.find((measure) => tracks[0].field === measure) ??
    ofKind(job.given.kind) ??
    (named.length === 1 ? named[0] : ofKind(job.remembered.kind));
  if (stated) return stated;

  const [alongside, stored] = [volatilityIn(series, tracks), storedVolatility(job, tracks)];
  const values = tracks.map((track) => track.values);
  const fitting = measures.filter(
    (measure) => fittingUnits(job, sizeOf(values, measure).size, measure, alongside, stored).length,
  );
  if (fitting.length === 1 && (alongside || stored || sizeOf(values, 'volatility').size < 0.0005))
    return fitting[0];
  throw faultAt(
    { file: job.table.file },
    'these look like realized measures, but could be variances or volatilities. Give --kind realized-variance or --kind realized-volatility.',
  );
}
