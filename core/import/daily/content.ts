import { median, sum } from '../../numerics/lists.ts';
import { faultAt } from '../../file-errors.ts';
import type { FileKind } from '../options.ts';
import type { DailySeries } from '../reading.ts';
import { pooledMedian, PRICE_STEP } from './behaviour.ts';
import { informative, type TableState, type InputSeries } from './state.ts';
import { ENOUGH_VALUES } from '../../market/check/typical.ts';
import { fittingUnits, sizeOf, storedVolatility, volatilityIn } from './units.ts';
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
  settlement: 'prices',
  last: 'prices',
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

export function shapeOf(inputs: InputSeries[]) {
  const series = inputs.map(({ values }) => informative(values));
  const count = sum(series.map(({ length }) => length));
  const negatives = sum(
    series.map((values) => values.reduce((found, value) => found + Number(value < 0), 0)),
  );
  // One price below zero says nothing of how the others move.
  const moving =
    negatives === 1 && count > 4 ? series.map((values) => values.filter((value) => value > 0)) : series;
  const steps = moving.map((values) => values.subarray(1).map((value, t) => Math.abs(value / values[t] - 1)));
  const smooth = pooledMedian(steps) < PRICE_STEP;
  return {
    count,
    negative: smooth && moving !== series ? 0 : negatives / Math.max(count, 1),
    steps: sum(steps.map(({ length }) => length)),
    smooth,
    level: pooledMedian(series),
  };
}

/** Returns plus one hover at 1 as a pegged price does, and forget yesterday's value as no other price does. */
function looksGross(inputs: InputSeries[]): boolean {
  return inputs.every(({ values }) => {
    const gaps = informative(values).map((value) => value - 1);
    const spread = median(gaps.map(Math.abs));
    const step = median(gaps.slice(1).map((gap, t) => Math.abs(gap - gaps[t])));
    return gaps.length >= ENOUGH_VALUES && spread < 0.1 && step > 0.7 * spread;
  });
}

/** The typical log distance from the stored closes, or NaN without any. */
function gapToLastCloses({ known }: TableState, inputs: InputSeries[]): number {
  const gaps = inputs.map(({ asset, values }) => {
    const stored = known.lastClose[known.assets.indexOf(asset)];
    return stored ? Math.abs(Math.log(median(informative(values)) / stored)) : NaN;
  });
  return median(gaps.filter((gap) => !Number.isNaN(gap)));
}

function hintedContents({ hints }: TableState): Content[] {
  const realized =
    hints.has('variance') || hints.has('volatility') || hints.has('realized') || hints.has('covariance');
  const found = { prices: hints.has('prices'), returns: hints.has('returns'), realized };
  return (['prices', 'returns', 'realized'] as const).filter((content) => found[content]);
}

/** What columns that are named only by their assets hold, by their values, the titles and the portfolio. */
export function contentOf(state: TableState, inputs: InputSeries[]): Content {
  const given = contentOfKind(state.given.kind);
  const answer = given === 'pairs' ? undefined : given;
  if (answer && state.alone) return answer;
  const gap = gapToLastCloses(state, inputs);
  const last = contentOfKind(state.remembered.kind);
  // The same header can stand over prices one day and returns the next.
  const remembered = last === 'rate' || (last === 'prices' && gap > 1) ? undefined : last;
  const hints = hintedContents(state);
  const shape = shapeOf(inputs);
  const among = (readings: Content[], cure: string, trusted = hints): Content => {
    const named = trusted.filter((content) => readings.includes(content));
    const content = [named.length === 1 ? named[0] : undefined, answer, remembered].find(
      (each) => each && readings.includes(each),
    );
    if (content) return content;
    throw faultAt({ file: state.table.file }, cure);
  };

  if (inputs.some(({ percentSign }) => percentSign) && (shape.negative || !hints.includes('realized'))) {
    if (shape.negative || shape.count < ENOUGH_VALUES) return 'returns';
    return among(
      ['realized', 'rate'],
      'these percentages are never negative. Give --kind risk-free or --kind realized-volatility.',
    );
  }
  const long = shape.steps >= 5 * inputs.length;
  if (shape.negative > 0.1 && !(shape.smooth && (long || hints.includes('prices')))) {
    // One bad cell in a short file of variances is a fault to report, not a sign of returns.
    if (shape.count >= ENOUGH_VALUES || hints.join() !== 'realized') return 'returns';
  }
  if (long && shape.smooth) {
    if (looksGross(inputs)) {
      return among(
        ['prices'],
        'the values hover around 1, as returns plus one do. Subtract 1 from them, or give --kind prices.',
      );
    }
    if (hints.join() !== 'realized' || shape.level > 100) return 'prices';
    if (state.hints.has('realized')) return 'realized';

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
        { file: state.table.file },
        'hardly a value is negative, so these look like variances. Give --kind realized-variance, or --kind returns if they are returns.',
      );
    }
    return remembered === 'returns' && hints.join() === 'returns' ? 'returns' : 'realized';
  }

  if (hints.length !== 1) {
    const volatility = storedVolatility(state, inputs) || 3;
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
export function measureOf(
  state: TableState,
  inputs: InputSeries[],
  series: DailySeries[],
): 'variance' | 'volatility' {
  const ofKind = (kind?: FileKind) =>
    kind === 'realized-variance' ? 'variance' : kind === 'realized-volatility' ? 'volatility' : undefined;
  const measures = ['variance', 'volatility'] as const;
  const named = measures.filter((measure) => state.hints.has(measure));
  const stated =
    (state.alone ? ofKind(state.given.kind) : undefined) ??
    measures.find((measure) => inputs[0].field === measure) ??
    ofKind(state.given.kind) ??
    (named.length === 1 ? named[0] : ofKind(state.remembered.kind));
  if (stated) return stated;

  const [alongside, stored] = [volatilityIn(series, inputs), storedVolatility(state, inputs)];
  const values = inputs.map((input) => input.values);
  const fitting = measures.filter(
    (measure) => fittingUnits(state, sizeOf(values, measure).size, measure, alongside, stored).length,
  );
  if (fitting.length === 1 && (alongside || stored || sizeOf(values, 'volatility').size < 0.0005))
    return fitting[0];
  throw faultAt(
    { file: state.table.file },
    'these look like realized measures, but could be variances or volatilities. Give --kind realized-variance or --kind realized-volatility.',
  );
}
