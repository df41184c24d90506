import { listed } from '../../format.ts';
import { groupBy } from '../../numerics/lists.ts';
import { InputError } from '../../errors.ts';
import { assetNameOf } from '../asset-name.ts';
import { isMissing, looksLikeNumber, numberFormat } from '../cells/numbers.ts';
import { faultAt, quote } from '../../file-errors.ts';
import { cellOf } from '../packed-rows.ts';
import { BAR_FIELDS } from './bars.ts';
import { contentOfField, contentOfKind, type Content } from './content.ts';
import type { Column, Grid } from './grid.ts';
import { assetInTitles, fieldsOfBars } from './labels.ts';
import type { Layout, Source } from './layout.ts';
import { headerPlace, type TableState, type InputSeries } from './state.ts';
import { FIELD_ORDER, isReadable, words } from './vocabulary.ts';

/** CRSP's letters for a return that it could not compute. */
const LETTER_CODE = /^[A-E]$/;

/** Reads the sources' numbers. A day may come twice only in a long table, and only with the same value. */
function loadInputs(state: TableState, { rows }: Grid, sources: Source[], long: boolean): InputSeries[] {
  const indexes = [...new Set(sources.map(({ column }) => column.index))];
  const format = numberFormat(state.table, rows, indexes, {
    given: state.given.decimalMark,
    remembered: state.remembered.decimalMark,
  });
  const rowNumbers = new Map<number[], number[]>();
  const inputs = sources.map(({ asset = '', other, field, column, name, picks, dates }) => {
    const coded = field === 'totalReturn' || field === 'change';
    const values = new Float64Array(picks.length);
    try {
      picks.forEach((k, t) => {
        const isCode = coded && LETTER_CODE.test(String(rows[k].cells[column.index]));
        values[t] = isCode ? NaN : format.read(rows[k], column.index);
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.message.replace(`, column ${column.index + 1}: `, () => `, column ${column.name}: `),
      );
    }
    const numbers = rowNumbers.get(picks) ?? picks.map((k) => rows[k].number);
    rowNumbers.set(picks, numbers);
    const isNew = (_: unknown, t: number) => dates[t] !== dates[t - 1];
    const clash = dates.findIndex(
      (date, t) => date === dates[t - 1] && !(long && Object.is(values[t], values[t - 1])),
    );
    if (clash >= 0) {
      throw faultAt(
        { file: state.table.file, row: numbers[clash], column: column.name },
        `duplicate date ${dates[clash]}${long ? ` for ${asset}` : ''}, which is in row ${numbers[clash - 1]} too. Keep one row for each day.`,
      );
    }
    const days = dates.every(isNew)
      ? { dates, rows: numbers, values }
      : { dates: dates.filter(isNew), rows: numbers.filter(isNew), values: values.filter(isNew) };
    return {
      asset,
      other,
      field,
      column: name,
      ...days,
      percentSign: format.percentColumns.has(column.index),
    };
  });
  if (format.decimalMark) state.choices.decimalMark ??= format.decimalMark;
  return inputs;
}

/** The sources under the column that the user named. It may be a field that several assets share. */
function namedSources(state: TableState, sources: Source[]): Source[] | undefined {
  for (const column of [state.given.column, state.remembered.column]) {
    if (!column) continue;
    const matches = ({ name, asset, column: { labels } }: Source) =>
      [name, ...labels, name.replace(asset ?? '', '')].some((label) => words(label) === words(column));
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
  const rank = ({ field, column }: Source) =>
    (field ? FIELD_ORDER.indexOf(field) : 0) + (column.type === 'empty' ? FIELD_ORDER.length : 0);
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

export interface Choice {
  inputs: InputSeries[];
  /** Unadjusted prices beside chosen returns. */
  prices: InputSeries[];
  /** Every column of the bars whose prices or returns were chosen. */
  bars: InputSeries[][];
  used: Set<Column>;
}

/** Picks the columns to read, reads them, and names the asset of a table that has only one. */
export function chooseInputs(state: TableState, grid: Grid, layout: Layout): Choice {
  const load = (sources: Source[]) => loadInputs(state, grid, sources, layout.long);
  let { sources } = layout;
  const isForeign =
    grid.rows.length > 20 &&
    sources.length <= 8 &&
    sources.every(
      ({ asset = '', field, column }) =>
        column.type === 'number' && !state.known.assets.includes(asset) && !isReadable(field),
    );
  if ((!state.table.header.length || isForeign) && state.given.kind !== 'realized-covariance') {
    const leading = sources.filter(({ picks }) => picks === sources[0].picks);
    const fields = fieldsOfBars(load(leading.slice(0, 5)).map(({ values }) => values));
    if (fields)
      sources = sources.map((source) => ({
        ...source,
        asset: layout.long ? source.asset : undefined,
        field: fields[leading.findIndex(({ column }) => column === source.column)] ?? 'other',
      }));
  }
  const chosen = preferred(state, namedSources(state, sources) ?? sources);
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

  const beside = (source: Source, fits: (other: Source) => boolean) =>
    sources.find((other) => other.picks === source.picks && other.asset === source.asset && fits(other));
  const divisors = chosen.map((source) =>
    source.field === 'close' ? beside(source, ({ field }) => field === 'divisor') : undefined,
  );
  const inputs = load(chosen).map((input, k) => {
    const divisor = divisors[k];
    if (!divisor) return input;
    const [{ values }] = load([divisor]);
    return { ...input, values: input.values.map((price, t) => (values[t] > 0 ? price / values[t] : NaN)) };
  });
  // Prices that serve only as evidence must not stop the import.
  const isClean = ({ column: { index }, picks }: Source) =>
    picks.map((k) => cellOf(grid.rows[k], index)).every((cell) => isMissing(cell) || looksLikeNumber(cell));
  const prices = load(
    chosen.flatMap((source) =>
      contentOfField(source.field) === 'returns'
        ? (beside(source, (other) => contentOfField(other.field) === 'prices' && isClean(other)) ?? [])
        : [],
    ),
  );

  const siblings = groupBy(sources, ({ picks }) => picks);
  const barSources = chosen
    .filter(({ field, name }) => field && contentOfField(field) !== 'realized' && !/\bprc$/i.test(name))
    .map(({ picks, asset }) =>
      (siblings.get(picks) ?? []).filter(
        (other) => other.asset === asset && BAR_FIELDS.includes(other.field) && isClean(other),
      ),
    )
    .filter((bar) => bar.length > 1);
  const loaded = load(barSources.flat());
  const bars = barSources.map((bar) => loaded.splice(0, bar.length));

  const isSingle = inputs.length === 1 || inputs.every(({ field, asset }) => field || asset);
  const renamed = state.given.asset && state.alone && new Set(inputs.map(({ asset }) => asset)).size === 1;
  if (isSingle && (renamed || inputs.some(({ asset }) => !asset))) {
    const asset =
      state.given.asset ??
      state.remembered.asset ??
      assetInTitles(state.table.titles) ??
      assetNameOf(state.table, state.given);
    if (state.given.asset ?? state.remembered.asset) state.choices.asset = asset;
    for (const input of [...inputs, ...prices, ...bars.flat()])
      if (renamed || !input.asset) input.asset = asset;
  }
  return {
    inputs,
    prices,
    bars,
    used: new Set(
      [...chosen, ...divisors, ...barSources.flat().filter(({ field }) => !isReadable(field))].flatMap(
        (source) => source?.column ?? [],
      ),
    ),
  };
}
