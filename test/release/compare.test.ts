import { expect, test } from 'vitest';
import * as z from 'zod';
import { breaks } from './compare.ts';
import { fieldsOf, shapeOf } from './shapes.ts';

const between = (part, was, is) => breaks(part, { it: was }, { it: is }).map((text) => text.slice(4));

test('flags and arguments may be added, but not removed or narrowed', () => {
  const flags = { '--units': { value: '<units>', choices: ['percent', 'decimal'] }, '--cold': {} };
  const was = { arguments: ['[files...]'], flags };
  const after = (changes) => between('commands', was, { ...was, ...changes });
  const units = (...choices) => ({ flags: { ...flags, '--units': { value: '<name>', choices } } });
  expect(after({ flags: { ...flags, '--new': {} } })).toEqual([]);
  expect(after(units('percent', 'decimal', 'bps'))).toEqual([]);
  expect(after({ flags: { '--units': flags['--units'] } })).toEqual(['--cold: is gone']);
  expect(after(units('percent'))).toEqual(['--units: no longer takes decimal']);
  expect(after({ flags: { ...flags, '--cold': { value: '<n>' } } })).toEqual([
    '--cold: took nothing, takes <n>',
  ]);
  expect(after({ arguments: ['<files...>'] })).toEqual(['took [files...], takes <files...>']);
});

test('result fields may be added, but not removed or retyped', () => {
  const after = (row) => between('json', shapeOf({ rows: [{ sd: 1 }] }), shapeOf({ rows: [row] }));
  expect(after({ sd: 2, more: true })).toEqual([]);
  expect(after({ sd: '1' })).toEqual(['$.rows[].sd: was number, is string']);
  expect(after({ sd: null })).toEqual(['$.rows[].sd: was number, is null']);
  expect(after({})).toEqual(['$.rows[].sd: is gone']);
});

test('cells, sheets and columns may be added at the end, but not moved', () => {
  const was = { sheets: ['A', 'B'], cells: { 'A!A1': 'label: Cash', 'A!B1': 'number' } };
  const after = (changes) => between('workbooks', was, { ...was, ...changes });
  expect(after({ sheets: ['A', 'B', 'C'], cells: { ...was.cells, 'A!C1': 'date' } })).toEqual([]);
  expect(after({ cells: { 'A!A1': 'label: Cash', 'A!B2': 'number' } })).toEqual(['A!B1: is gone']);
  expect(after({ cells: { ...was.cells, 'A!A1': 'label: Sum' } })).toHaveLength(1);
  expect(after({ sheets: ['A', 'C', 'B'] })).toEqual(['B is no longer number 2']);
  expect(between('headers', ['a', 'b'], ['a', 'b', 'c'])).toEqual([]);
  expect(between('headers', ['a', 'b'], ['a', 'c', 'b'])).toEqual(['b is no longer number 2']);
});

test('inputs may be added or widened, but not required or narrowed', () => {
  const was = z.strictObject({ days: z.int().max(9).default(1), kind: z.enum(['a', 'b']) });
  const fields = (schema) => fieldsOf(z.toJSONSchema(schema, { io: 'input' }));
  const after = (shape) => between('inputs', fields(was), fields(was.extend(shape)));
  expect(after({ extra: z.object({ needed: z.string() }).optional() })).toEqual([]);
  expect(after({ days: z.number().optional(), kind: z.enum(['a', 'b', 'c']).optional() })).toEqual([]);
  expect(after({ extra: z.string() })).toEqual(['$.extra: is newly required']);
  expect(after({ days: z.int() })).toEqual(['$.days: is newly required']);
  expect(after({ days: z.int().max(5).optional() })).toEqual(['$.days: has a tighter maximum']);
  expect(after({ kind: z.enum(['a']) })).toEqual(['$.kind: no longer takes b']);
});

test('a changed status and a dropped model are breaks', () => {
  expect(between('statuses', 3, 1)).toEqual(['was 3, is 1']);
  expect(between('models', ['msv', 'dcc'], ['dcc', 'new'])).toEqual(['msv is gone']);
});
