import { listed } from '../../format.ts';
import { faultAt, quote } from '../../file-errors.ts';
import { groupBy } from '../../numerics/lists.ts';
import { alignedTo } from './calendars.ts';
import { contentOfField, contentOfKind, type Content } from './content.ts';
import { identifyFields } from './fields/identify.ts';
import type { Grid } from './grid.ts';
import type { Layout, Source } from './layout.ts';
import { sourceValues, type SourceValues } from './source-values.ts';
import { headerPlace, type TableState, type InputSeries } from './state.ts';
import { FIELD_ORDER, fieldOf, isReadable, words } from './vocabulary.ts';

/** Where a library gives several realized variances, the one from five-minute returns is its benchmark. */
const USUAL_VARIANCE = /\brv ?5\b/;

/** The sources under the column that the user named. It may be a field that several assets share. */
function namedSources(state: TableState, sources: Source[]): Source[] | undefined {
  for (const column of [state.given.column, state.remembered.column]) {
    if (!column) continue;
    const matches = ({ name, asset, slot = name, column: { labels } }: Source) =>
      [name, slot, ...labels, name.replace(asset ?? '', '')].some((label) => words(label) === words(column));
    const found = sources.filter(matches);
    if (found.length) {
      state.choices.column = column;
      return found.map((source) =>
        source.field && !isReadable(source.field) ? { ...source, field: undefined } : source,
      );
    }
    if (column === state.given.column && state.alone) {
      const names = [...new Set(sources.map(({ name }) => name))];
      throw faultAt(
        headerPlace(state),
        `there is no column ${quote(column)}. Give --column with one of ${listed(names, 12)}.`,
      );
    }
  }
  return undefined;
}

/** For each asset its best column of prices or returns and of realized measures, and likewise for each pair. */
function preferred(state: TableState, sources: Source[]): Source[] {
  let usable = sources.filter(({ field }) => !field || isReadable(field));
  const holds = (content?: Content) => (source: Source) =>
    content && contentOfField(source.field) === content;
  const isMove = (source: Source) => holds('prices')(source) || holds('returns')(source);
  const wanted = contentOfKind(state.given.kind ?? state.remembered.kind);
  if ((wanted === 'prices' || wanted === 'returns') && usable.some(holds(wanted))) {
    usable = usable.filter((source) => !isMove(source) || holds(wanted)(source));
  }
  // Beside prices, a plain "volatility" is most often a rolling estimate, not a realized measure.
  if (usable.some(isMove) && wanted !== 'realized') {
    usable = usable.filter(
      (source) => !holds('realized')(source) || /reali[sz]ed|\br(v|k|vol)\d*\b/.test(words(source.name)),
    );
  }
  const rank = ({ field, column, name }: Source) =>
    (field ? FIELD_ORDER.indexOf(field) : 0) -
    (field === 'variance' && USUAL_VARIANCE.test(words(name)) ? 0.5 : 0) +
    (column.type === 'empty' ? FIELD_ORDER.length : 0);
  const best = new Map<string, Source[]>();
  for (const source of usable) {
    const purpose = isMove(source) ? 'move' : contentOfField(source.field);
    const key = [source.asset ?? (state.table.header.length ? '' : source.name), source.other, purpose].join(
      '\n',
    );
    const rivals = best.get(key) ?? [];
    if (!rivals.length || rank(source) < rank(rivals[0])) best.set(key, [source]);
    else if (rank(source) === rank(rivals[0])) rivals.push(source);
  }
  return [...best.values()].map(([source, rival]) => {
    if (!rival) return source;
    const place = headerPlace(state, rival.column.index + 1);
    if (!rival.column.labels.some(Boolean))
      throw faultAt(place, 'this column has no name. Name it or remove it.');
    if (rival.name === source.name)
      throw faultAt(place, `${quote(rival.name)} heads two columns. Remove or rename one.`);
    throw faultAt(
      place,
      `${quote(source.name)} and ${quote(rival.name)} could each hold the values. Give --column with one of them.`,
    );
  });
}

/** The asset's other columns by their fields, the first of each, on the days of the one that is read. */
function inputsBeside(state: TableState, source: Source, siblings: Source[], values: SourceValues) {
  const beside: InputSeries['beside'] = {};
  const { dates } = source.days;
  // A column that the user names is read as it is.
  const isOverruled = ({ field }: Source) =>
    state.choices.column !== undefined && contentOfField(field) === 'returns';
  for (const other of siblings) {
    const { field, column, days } = other;
    if (!field || field === 'other' || (column.type === 'empty' && field !== 'splitRatio') || beside[field])
      continue;
    if (other === source || isOverruled(other)) continue;
    const input = values.inputOf(other, alignedTo(dates, days.dates, values.lenient(other)));
    const unreadable = days.dates === dates ? values.unreadable(other) : [];
    const rows = days.dates === dates ? days.rows : source.days.rows;
    beside[field] = { ...input, dates, rows, unreadable, said: fieldOf(other.slot ?? other.name) };
  }
  return beside;
}

function refuseUnusable(state: TableState, sources: Source[], chosen: Source[]): void {
  const holding = sources.find(({ field }) => field === 'holding');
  // Beside a number of shares, a "Value" is the position's and not a price.
  if (holding && !state.choices.column && !chosen.some(({ field }) => field)) {
    throw faultAt(
      headerPlace(state, holding.name),
      'these are holdings on several days, not prices. Keep the rows of the last day, or give --column with a column of prices.',
    );
  }
  if (!chosen.length) {
    const names = listed([...new Set(sources.map(({ name }) => name))], 12);
    throw faultAt(
      headerPlace(state),
      `no column is a close, a return or a realized measure. Give --column with one of ${names}.`,
    );
  }
  const unnamed = chosen.find(({ asset, field }) => !asset && !field);
  if (unnamed && state.table.header.length && chosen.length > 1) {
    throw faultAt(
      headerPlace(state, unnamed.column.index + 1),
      'this column names no asset. Name it or remove it.',
    );
  }
}

/** Picks the columns to read, reads them, and names the asset of a table that has only one. */
export function chooseInputs(state: TableState, grid: Grid, layout: Layout): InputSeries[] {
  const { sources } = layout;
  const values = sourceValues(state, grid, sources, layout.long);
  identifyFields(state, layout, values);
  const chosen = preferred(state, namedSources(state, sources) ?? sources);
  refuseUnusable(state, sources, chosen);

  const siblings = groupBy(sources, ({ asset }) => asset);
  const inputs = chosen.map((source) => {
    const input = values.inputOf(source, values.strict(source));
    const content = contentOfField(source.field);
    if (content !== 'prices' && content !== 'returns') return input;
    return { ...input, beside: inputsBeside(state, source, siblings.get(source.asset) ?? [], values) };
  });

  const isSingle = inputs.length === 1 || inputs.every(({ field, asset }) => field || asset);
  const renamed = state.given.asset && state.alone && new Set(inputs.map(({ asset }) => asset)).size === 1;
  if (isSingle && (renamed || inputs.some(({ asset }) => !asset))) {
    const asset = state.assetName;
    if (state.given.asset ?? state.remembered.asset) state.choices.asset = asset;
    for (const input of inputs.flatMap((each) => [each, ...Object.values(each.beside ?? {})]))
      if (renamed || !input.asset) input.asset = asset;
  }
  return inputs;
}
