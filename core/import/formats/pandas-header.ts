import type { Cell, Row } from '../table.ts';
import { cleanText } from './splitter.ts';

const TUPLE_ITEM = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^\s,'"][^,]*)/g;

/** The labels of a column, top first. pandas writes those of a MultiIndex as "('Close', 'AAPL')". */
export function labelsIn(name: string): Cell[] {
  if (!/^\(['"\d].*,.*\)$/.test(name)) return [cleanText(name)];
  return [...name.slice(1, -1).matchAll(TUPLE_ITEM)].map(([, single, double, bare]) =>
    cleanText((single ?? double ?? bare).replace(/\\(.)/g, '$1')),
  );
}

/** One header row for each level of the columns' labels. */
export function headerOf(labels: Cell[][]): Row[] {
  const depth = labels.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: depth }, (_, level) => ({
    number: 1,
    cells: labels.map((column) => column[level] ?? null),
  }));
}
