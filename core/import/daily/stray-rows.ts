import { count, listed } from '../../format.ts';
import { describePlace, quote } from '../../file-errors.ts';
import { groupBy } from '../../numerics/lists.ts';
import { isMissing, looksLikeNumber } from '../cells/numbers.ts';
import { columnHas, namesIn, type Column, type Grid, type Names } from './grid.ts';
import type { Keys } from './keys.ts';
import { EVENT_WORDS } from './market-words.ts';
import type { TableState } from './state.ts';
import { fieldOf, isReadable, words } from './vocabulary.ts';

/** The code of ordinary shares on India's exchanges, beside which bonds and block deals trade under one symbol. */
const ORDINARY_SHARES = 'EQ';

const numbersIn = (columns: Column[], k: number) =>
  columns.filter(({ cells }) => cells.isPlain(k) || looksLikeNumber(cells.at(k))).length;

function warnOfEvents(state: TableState, { rows }: Grid, values: Column[], picks: number[]): void {
  if (!picks.length) return;
  const first = picks.reduce((a, b) => Math.min(a, b));
  const text = [...new Set(values.map(({ cells }) => cells.at(first)))].filter(Boolean).join(' ');
  const others =
    picks.length > 1
      ? `, as ${picks.length > 2 ? 'were' : 'was'} ${count(picks.length - 1, 'more row')} like it`
      : '';
  state.warnings.push(
    `${describePlace({ file: state.table.file, row: rows[first] })}: this row (${quote(text)}) holds no prices, and was left out${others}.`,
  );
}

/** The days without those of rows such as "0.24 Dividend", which have words where the prices should be. */
export function withoutEvents(state: TableState, grid: Grid, days: Names, values: Column[]): Names {
  const numeric = values.filter(({ type }) => type === 'number');
  const events = new Set<number>();
  for (const { cells } of numeric) {
    const worded = cells.texts.map(
      (text) => /\p{L}{2}/u.test(text) && !isMissing(text) && !looksLikeNumber(text),
    );
    if (!worded.includes(true)) continue;
    const named = cells.texts.map((text, code) => worded[code] && EVENT_WORDS.test(words(text)));
    for (let k = 0; k < cells.length; k++) {
      const code = cells.textAt(k);
      if (code < 0 || !worded[code] || !days.codes[k] || events.has(k)) continue;
      const most = named[code] ? Number(numeric.length > 2) : numeric.length >= 4 ? 0 : -1;
      if (most >= 0 && numbersIn(numeric, k) <= most) events.add(k);
    }
  }
  warnOfEvents(state, grid, numeric, [...events]);
  return events.size ? { ...days, codes: days.codes.map((day, k) => (events.has(k) ? 0 : day)) } : days;
}

/** The rows of each day that has several. `picks` are sorted by day. */
function sharedDays(days: Names, picks: Uint32Array): number[][] {
  const isShared = (k: number, at: number) =>
    days.codes[k] === days.codes[picks[at - 1]] || days.codes[k] === days.codes[picks[at + 1]];
  return [...groupBy(picks.filter(isShared), (k) => days.codes[k]).values()];
}

/** Drops a row that has hardly a number, where another row of the same day has a whole bar. */
export function withoutRemarks(
  state: TableState,
  grid: Grid,
  days: Names,
  values: Column[],
  groups: Uint32Array[],
): Uint32Array[] {
  const numeric = values.filter(({ type }) => type === 'number');
  const remarks = new Set(
    groups
      .flatMap((picks) => sharedDays(days, picks))
      .flatMap((picks) => {
        const counts = picks.map((k) => numbersIn(numeric, k));
        const most = counts.reduce((a, b) => Math.max(a, b));
        return picks.filter((_, at) => (counts[at] ? counts[at] === 1 && most >= 4 : most > 0));
      }),
  );
  warnOfEvents(state, grid, numeric, [...remarks]);
  return remarks.size ? groups.map((picks) => picks.filter((k) => !remarks.has(k))) : groups;
}

/** Where a symbol has rows of several series or exchanges on one day, keeps the commonest. */
export function withOneSeries(
  state: TableState,
  grid: Grid,
  days: Names,
  keys: Keys,
  groups: Uint32Array[],
): Uint32Array[] {
  const { assets } = keys;
  const shared = groups.map((picks) => (assets ? sharedDays(days, picks) : []));
  const numeric = grid.columns.filter(({ type }) => type === 'number');
  const named = numeric.filter(({ labels }) => labels.some((label) => isReadable(fieldOf(label))));
  const differ = ([first, ...rest]: number[]) =>
    (named.length ? named : numeric).some(({ cells }) => rest.some((k) => cells.at(k) !== cells.at(first)));
  const clashes = shared.flat().filter(differ);
  if (!assets || !clashes.length) return groups;
  const column = grid.columns.find((each) => {
    if (keys.columns.includes(each) || each.type === 'date') return false;
    // Words, or codes beside a lone column of unnamed values, may be fields in a language that is not known.
    const isCoded = each.type === 'text' && each.cells.texts.every((text) => /^[A-Z\d]{1,6}$/.test(text));
    if (!columnHas(each, 'series') && !(isCoded && (named.length || numeric.length > 1))) return false;
    const { codes } = namesIn(each);
    return clashes.every((picks) => new Set(picks.map((k) => codes[k])).size === picks.length);
  });
  if (!column) return groups;

  const { names, codes } = namesIn(column);
  const counts = names.map((name) => (name === ORDINARY_SHARES ? Infinity : 0));
  for (const code of codes) counts[code]++;
  const byRank = (a: number, b: number) => counts[b] - counts[a] || (names[a] < names[b] ? -1 : 1);
  const leftOut: string[] = [];
  const kept = groups.map((picks, g) => {
    // A series that never meets a better one continues it, as when a share moves to another segment.
    const dropped = new Set(
      shared[g].flatMap((day) => [...new Set(day.map((k) => codes[k]))].sort(byRank).slice(1)),
    );
    for (const code of dropped) leftOut.push(`${assets.names[assets.codes[picks[0]]]} ${names[code]}`);
    return dropped.size ? picks.filter((k) => !dropped.has(codes[k])) : picks;
  });
  state.warnings.push(
    `${describePlace({ file: state.table.file, column: column.name })}: a symbol has several rows a day, and those of ${listed(leftOut)} were left out. To read them, give them a symbol of their own.`,
  );
  return kept;
}
