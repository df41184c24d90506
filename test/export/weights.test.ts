import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { delimitedText } from '../../core/export/delimited-text.ts';
import { exportWeights, weightsTsv } from '../../core/export/weights.ts';
import { scratch } from '../desk/fixtures.ts';
import { bareContent, fullContent } from './content.ts';

const content = fullContent(['=1+1', 'A;B, "x"', 'Nestlé', ' -2', 'a\t=1\n@b']);
const written = ["'=1+1", 'A;B, "x"', 'Nestlé', "' -2", 'a =1 @b', 'Cash'];

function expectTable(text, delimiter, mark) {
  const { weights, cash, warnings } = content.allocation;
  const rows = parse(text, { columns: true, bom: true, delimiter });
  expect(rows.map((row) => row.asset)).toEqual(written);
  expect(rows.map((row) => row.weight)).toEqual(
    [...weights, cash].map((value) => String(value).replace('.', mark)),
  );
  expect(rows[0]).toMatchObject({ as_of: '2024-03-05', converged: 'false', warnings: warnings.join(' ') });
}

it.each([
  [undefined, ',', '.'],
  [{ decimalMark: ',' }, ';', ','],
  [{ separator: ';' }, ';', '.'],
  [{ separator: '\t' }, '\t', '.'],
  [{ separator: ',', decimalMark: ',' }, ',', ','],
])('writes CSV with %j in which no name is a formula', async (options, delimiter, mark) => {
  const file = scratch().path('w.CSV');
  await exportWeights(file, content, options);
  expectTable(readFileSync(file, 'utf8'), delimiter, mark);
});

it('separates the clipboard by tabs whatever the separator, with no byte-order mark', () => {
  const text = weightsTsv(content, { separator: ';', decimalMark: ',' });
  expect(text).toMatch(/^asset\tweight\t/);
  expectTable(text, '\t', ',');
  expectTable(weightsTsv(content), '\t', '.');
});

it('marks a file as UTF-8 only when it holds more than ASCII', async () => {
  const file = scratch().path('w.csv');
  await exportWeights(file, content);
  expect(readFileSync(file, 'utf8')).toMatch(/^\uFEFFasset/);
  await exportWeights(file, bareContent());
  expect(readFileSync(file, 'utf8')).toMatch(/^asset/);
});

it('keeps any text in one inert field, and any number exact', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@ ,;"\t\r\n\0a') });
  const value = fc.double({ noNaN: true, noDefaultInfinity: true });
  const options = fc.record({
    separator: fc.constantFrom(',', ';', '\t'),
    decimalMark: fc.constantFrom('.', ','),
  });
  fc.assert(
    fc.property(text, value, options, (name, number, chosen) => {
      const [row, ...rest] = parse(delimitedText([[name, number]], chosen), { delimiter: chosen.separator });
      expect([row.length, rest, Number(row[1].replace(',', '.')) === number]).toEqual([2, [], true]);
      expect(row[0]).not.toMatch(/^\s*[=+\-@]|\p{Cc}/u);
    }),
    { seed: 5, numRuns: 300 },
  );
});

it('explains a path that it cannot write, and leaves nothing behind', async () => {
  const { path, folder } = scratch();
  await expect(exportWeights(path('none/w.xlsx'), content)).rejects.toThrow('folder does not exist');
  await expect(exportWeights(path('w.pdf'), content)).rejects.toThrow('.xlsx or .csv');
  expect(readdirSync(folder)).toEqual([]);
});
