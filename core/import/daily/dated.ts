import { listed } from '../../format.ts';
import { faultAt } from '../../file-errors.ts';
import type { DailySeries, RateSeries } from '../reading.ts';
import { chooseInputs } from './choose.ts';
import { contentOf, contentOfField, contentOfKind, shapeOf, type Content } from './content.ts';
import { checkDaily } from './days.ts';
import type { Grid } from './grid.ts';
import { isNumbered, nameHalfVector } from './half-vector.ts';
import { findLayout } from './layout.ts';
import { namePairs } from './pair-names.ts';
import { withoutEmpty, withoutMisfits } from './misfits.ts';
import { readPrices, tradedBeside } from './prices.ts';
import { readRealized, type Variances } from './realized.ts';
import { readReturns } from './returns.ts';
import { isRate, readRiskFree } from './risk-free.ts';
import { checkAssetCount } from './size-watch.ts';
import { headerPlace, type TableState, type InputSeries } from './state.ts';
import { hasRole } from './vocabulary.ts';
import { ENOUGH_VALUES } from '../../market/check/typical.ts';

/** A table of days with its columns chosen and read, but not yet interpreted. */
export interface Dated {
  state: TableState;
  inputs: InputSeries[];
}

export function prepareDated(state: TableState, grid: Grid): Dated {
  const layout = findLayout(state, grid);
  checkDaily(state, [...new Set(layout.sources.map(({ days }) => days.dates))]);
  const inputs = chooseInputs(state, grid, layout);
  const fields = [...new Set(inputs.flatMap(({ field, column }) => (field ? column : [])))];
  const isWide = new Set(layout.sources.flatMap(({ asset }) => asset ?? [])).size > 1;
  state.notes.push(
    (layout.description ?? (isWide ? 'wide' : 'one row a day')) +
      (fields.length
        ? `, values from ${state.table.header.length ? '' : 'column '}${listed(fields, 3)}`
        : ''),
  );
  for (const { index } of [...layout.frame, ...inputs]) state.used.add(index);
  return { state, inputs };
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
  if (named !== 'returns') return named;
  const { count, negative, smooth } = shapeOf(inputs);
  // "Total return" also heads index levels.
  if (count >= ENOUGH_VALUES && !negative && smooth && contentOfKind(state.given.kind) !== 'returns') {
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
  const singles = withoutEmpty(
    state,
    rest.filter(({ other }) => other === undefined),
  );
  for (const content of ['prices', 'returns', 'realized'] as const) {
    const inputs = singles.filter(({ field }) => contentOfField(field) === content);
    if (inputs.length) add(contentOfNamed(state, inputs), inputs);
  }
  const unnamed = singles.filter(({ field }) => !field);
  if (unnamed.length) {
    const content = contentOf(state, unnamed);
    add(content, withoutMisfits(state, unnamed, content));
  }
  add(
    'pairs',
    rest.filter(({ other }) => other !== undefined),
  );
  add('rate', rates);
  return contents;
}

/** `earlier`, its assets `others`, and `variances` are what the import's other tables have yielded so far. */
export function readDated(
  { state, inputs: raw }: Dated,
  earlier: DailySeries[],
  others: string[],
  variances: Variances,
): { series: DailySeries[]; riskFree?: RateSeries } {
  const mayBeMatrix =
    !(state.alone && state.given.kind && contentOfKind(state.given.kind) !== 'pairs') &&
    !raw.every(({ asset }) => state.known.assets.includes(asset));
  const numbered = isNumbered(raw) && mayBeMatrix ? nameHalfVector(state, raw, others) : raw;
  if (numbered.some(({ asset }) => !asset)) {
    throw faultAt(
      { file: state.table.file, row: Array.from(raw[0].rows).reduce((a, b) => Math.min(a, b)) },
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
  checkAssetCount(
    state,
    new Set(inputs.map(({ asset }) => asset)).size -
      Number(inputs.some(({ asset }) => hasRole(asset, 'rate'))),
  );

  const contents = sortByContent(state, inputs);
  const of = (content: Content) => contents.get(content) ?? [];
  const series = [
    ...(contents.has('prices') ? readPrices(state, of('prices')) : []),
    ...(contents.has('returns') ? readReturns(state, of('returns')) : []),
  ];
  // The prices beside a total return still value the holdings, and their bars give the ranges.
  const beside = of('returns').flatMap((input) => {
    const traded = input.field === 'totalReturn' ? tradedBeside(input) : undefined;
    return traded ? { ...traded, beside: { ...input.beside, totalReturn: input } } : [];
  });
  for (const each of beside.length ? readPrices(state, beside, true) : [])
    if (each.dates.length) series.push(each);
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
