import { listed } from '../../format.ts';
import { faultAt } from '../../file-errors.ts';
import { MAX_ASSETS } from '../limits.ts';
import type { DailySeries, RateSeries } from '../reading.ts';
import { readBars } from './bars.ts';
import { chooseInputs } from './choose.ts';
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
import { headerPlace, type TableState, type InputSeries } from './state.ts';
import { ENOUGH_VALUES } from '../../market/check/typical.ts';

/** A table of days with its columns chosen and read, but not yet interpreted. */
export interface Dated {
  state: TableState;
  inputs: InputSeries[];
  prices: InputSeries[];
  bars: InputSeries[][];
  used: Set<Column>;
}

export function prepareDated(state: TableState, grid: Grid): Dated {
  const layout = findLayout(state, grid);
  checkDaily(state, [...new Set(layout.sources.map(({ dates }) => dates))]);
  const { inputs, prices, bars, used } = chooseInputs(state, grid, layout);
  const fields = [...new Set(inputs.flatMap(({ field, column }) => (field ? column : [])))];
  state.notes.push(
    layout.description +
      (fields.length
        ? `, values from ${state.table.header.length ? '' : 'column '}${listed(fields, 3)}`
        : ''),
  );
  return { state, inputs, prices, bars, used: new Set([...used, ...layout.frame]) };
}

/** Returns and prices are read first, since they name and size the measures, and variances before covariances. */
export function readingOrder({ state, inputs }: Dated): number {
  const contents = inputs.map(({ field }) => contentOfField(field));
  if (contents.includes('prices') || contents.includes('returns')) return 0;
  if (contents.includes('realized')) return 2;
  if (contents.includes('pairs') || inputs.some(({ other }) => other !== undefined)) return 3;
  if (isNumbered(inputs) || state.hints.has('covariance') || state.hints.has('correlation')) return 3;
  const { negative, smooth } = shapeOf(inputs);
  if (inputs.every(({ asset }) => /\S\s*[:/_-]\s*\S/.test(asset)) && !smooth && negative < 0.35) return 2.5;
  return negative > 0.1 || smooth || state.hints.has('returns') ? 0 : 1;
}

function contentOfNamed(state: TableState, inputs: InputSeries[]): Content {
  const named = contentOfField(inputs[0].field) ?? 'prices';
  const { count, negative, smooth } = shapeOf(inputs);
  // "Total return" also heads index levels.
  if (
    named === 'returns' &&
    count >= ENOUGH_VALUES &&
    !negative &&
    smooth &&
    contentOfKind(state.given.kind) !== 'returns'
  ) {
    return contentOf(state, inputs);
  }
  return named;
}

function sortByContent(state: TableState, all: InputSeries[]): Map<Content, InputSeries[]> {
  const contents = new Map<Content, InputSeries[]>();
  const add = (content: Content, inputs: InputSeries[]) =>
    inputs.length && contents.set(content, [...(contents.get(content) ?? []), ...inputs]);
  const asked = state.alone ? contentOfKind(state.given.kind) : undefined;
  const lone = all.length === 1 && !(asked && asked !== 'rate');
  // Under a header such as "Date,Close", yesterday's file may have been another series altogether.
  const saysRate =
    asked === 'rate' ||
    (state.hints.has('rate') && !all[0].field) ||
    (state.remembered.kind === 'risk-free' && all[0].asset === all[0].column);
  const rates = all.filter(
    (input) => (lone && saysRate) || ((lone || all.length > 1) && isRate(state, input, all)),
  );
  if (asked === 'rate') return contents.set('rate', rates.length ? rates : all);
  const rest = all.filter((input) => !rates.includes(input));
  const singles = rest.filter(({ other }) => other === undefined);
  for (const content of ['prices', 'returns', 'realized'] as const) {
    const inputs = singles.filter(({ field }) => contentOfField(field) === content);
    if (inputs.length) add(contentOfNamed(state, inputs), inputs);
  }
  const unnamed = singles.filter(({ field }) => !field);
  if (unnamed.length) add(contentOf(state, unnamed), unnamed);
  add(
    'pairs',
    rest.filter(({ other }) => other !== undefined),
  );
  add('rate', rates);
  return contents;
}

/** `earlier` and `variances` are what the import's other tables have yielded so far. */
export function readDated(
  { state, inputs: raw, prices, bars }: Dated,
  earlier: DailySeries[],
  variances: Variances,
): { series: DailySeries[]; riskFree?: RateSeries } {
  const others = [...new Set(earlier.map(({ asset }) => asset))];
  const mayBeMatrix =
    !(state.alone && state.given.kind && contentOfKind(state.given.kind) !== 'pairs') &&
    !raw.every(({ asset }) => state.known.assets.includes(asset));
  const numbered = isNumbered(raw) && mayBeMatrix ? nameHalfVector(state, raw, others) : raw;
  if (numbered.some(({ asset }) => !asset)) {
    throw faultAt(
      { file: state.table.file, row: raw[0].rows.reduce((a, b) => Math.min(a, b)) },
      'there is no header to say whose these columns are. Start with a row such as "date,IBM,JPM", or give --column with the number of the one to read.',
    );
  }
  if (
    numbered === raw &&
    isNumbered(raw) &&
    mayBeMatrix &&
    (state.hints.has('covariance') || (state.alone && state.given.kind === 'realized-covariance'))
  ) {
    throw faultAt(
      headerPlace(state),
      `the ${raw.length} numbered columns fit no triangle of a covariance matrix. Check that none is missing, or name them ROW:COL, such as IBM:JPM.`,
    );
  }
  const inputs = namePairs(state, numbered, others);
  if (new Set(inputs.map(({ asset }) => asset)).size > MAX_ASSETS) {
    throw faultAt(headerPlace(state), `there are over ${MAX_ASSETS} assets. Keep those that you hold.`);
  }

  const contents = sortByContent(state, inputs);
  const of = (content: Content) => contents.get(content) ?? [];
  const series = [
    ...(contents.has('prices') ? readPrices(state, of('prices')) : []),
    ...(contents.has('returns') ? readReturns(state, of('returns'), prices) : []),
  ];
  if (series.length) series.push(...readBars(state, bars));
  const returnUnits = contents.has('returns') ? state.choices.units : undefined;
  const measures = [...of('realized'), ...of('pairs')];
  const realized = measures.length ? readRealized(state, measures, [...earlier, ...series], variances) : [];
  // A blank rate beside other values is only a holiday.
  const isBlank = of('rate').every(({ values }) => values.every(Number.isNaN));
  const riskFree =
    contents.has('rate') && !(isBlank && contents.size > 1)
      ? readRiskFree(state, of('rate'), returnUnits)
      : undefined;
  return { series: [...series, ...realized], riskFree };
}
