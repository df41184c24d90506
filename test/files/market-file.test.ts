import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../core/errors.ts';
import { parseMarketFile, readMarketFiles } from '../../core/files/market-file.ts';
import { dateOf, scratch } from '../desk/fixtures.ts';
import { describeWithShared, sharedPath } from '../support/shared.ts';

const read = (text, options?) => parseMarketFile('f.csv', text, options);
const plain = (family) => family.map((series) => [...series]);

it('turns covariances in any column order into variances and correlations', () => {
  const { kind, panel } = read('date,C:B,A:A,A:C,B:B,B:A,C:C\n2020-01-02,-6,4,2,9,3,16\n');
  expect([kind, panel.assets]).toEqual(['realized-covariance', ['A', 'B', 'C']]);
  expect(plain(panel.realizedVariance)).toEqual([[4], [9], [16]]);
  expect(plain(panel.realizedCorrelation)).toEqual([[0.5], [0.25], [-0.5]]);
});

it('counts blanks, variances of 0 and correlations of ±1 as missing', () => {
  const { panel, warnings } = read(
    'date,A:A,B:A,B:B\n2020-01-01,0,0,1\n2020-01-02,4,-2,1\n2020-01-03,2,2.449489742,3\n2020-01-04,,1,1\n',
  );
  expect(plain(panel.realizedVariance)[0]).toEqual([NaN, 4, 2, NaN]);
  expect(plain(panel.realizedCorrelation)).toEqual([[NaN, NaN, NaN, NaN]]);
  expect(warnings).toEqual([
    expect.stringContaining('row 2, column A:A'),
    expect.stringContaining('row 3, column B:A'),
  ]);
});

it('reads tickers that hold a colon or are numbers', () => {
  expect(read('date,N:A,N:B\n2020-01-02,1,2').kind).toBe('returns');
  expect(read('date,N:A:N:A,N:B:N:A,N:B:N:B\n2020-01-02,1,1,4').panel.assets).toEqual(['N:A', 'N:B']);
  expect(read('date,7203,6758\n2020-01-02,1,2').panel.assets).toEqual(['7203', '6758']);
});

it('settles the order of day and month over the whole column, or from the option', () => {
  expect(read('date,A\n01/02/2020,1\n13/02/2020,1').panel.dates).toEqual(['2020-02-01', '2020-02-13']);
  expect(read('date,A\n01/02/2020,1', { dateOrder: 'mdy' }).panel.dates).toEqual(['2020-01-02']);
  expect(read('date,A\n02-Jan-2020,1').panel.dates).toEqual(['2020-01-02']);
});

it.each([
  ['date,A,B\n2020-01-02,1,2\n\n2020-01-03,1,x1', /f.csv, row 4, column B: "x1" is not a number/],
  ['date,A\n2020-01-02,1e999', /row 2, column A: "1e999" is not a number/],
  ['date,A\n2020-01-02,0x10', /row 2, column A/],
  ['date,A\n2020-01-02,1\n2020-01-02,1', /row 3, column 1: duplicate date 2020-01-02, which is in row 2/],
  ['date,A\n2020-02-30,1', /row 2, column 1: "2020-02-30" is not a date/],
  ['date,A\nsoon,1.5\n2020-01-02,1', /row 2, column 1: "soon" is not a date/],
  ['date,A\n,1\n2020-01-02,1', /row 2, column 1: "" is not a date/],
  ['date,A\nsoon,x\n2020-01-02,1', /row 2, column 1: "soon" is not a date/],
  ['date,A\n01/02/2020,1', /could be 2020-02-01 or 2020-01-02. Give --date-order/],
  ['date,A,B\n2020-01-02,1', /row 2: the row has 2 cells but the header has 3/],
  ['date,A\n2020-01-02,1,5', /row 2: the row has 3 cells/],
  ['date,A,A\n2020-01-02,1,1', /row 1, column 3: "A" heads two columns/],
  ['date,A\n2020-01-02,"1\n2020-01-03,1', /row 2: a quotation mark/],
  ['2020-01-02,1,2', /no header/],
  ['date,A\n', /no days/],
  ['', /empty/],
  ['date,A:A\n2020-01-02,-1', /row 2, column A:A: a variance cannot be negative/],
  ['date,A:A,B:A\n2020-01-02,1,1', /row 1, column B:A/],
  ['date,A:A,B:A,A:B,B:B\n2020-01-02,1,0.1,0.2,1', /row 2, column A:B: this differs from B:A/],
  [
    `date,A\n${Array.from({ length: 30 }, (_, t) => `${dateOf(t)},${20 + t}`).join('\n')}`,
    /look like prices/,
  ],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(InputError);
  expect(() => read(text)).toThrow(message);
});

it('reads the same values however the table is written', () => {
  const value = fc.oneof(
    fc.double({ min: -50, max: 50, noNaN: true }).map((x) => x + 0),
    fc.constant(NaN),
  );
  const rows = fc.array(fc.tuple(value, value), { minLength: 1, maxLength: 8 });
  const style = fc.constantFrom([',', '.'], [';', ','], ['\t', '.'], [';', '.']);
  fc.assert(
    fc.property(
      rows,
      style,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.boolean(),
      (values, [separator, mark], end, reversed) => {
        const body = values.map((row, t) => [
          dateOf(t),
          ...row.map((x) => (Number.isNaN(x) ? '' : String(x).replace('.', mark))),
        ]);
        const table = [['date', 'A', 'B'], ...(reversed ? body.reverse() : body)];
        const { panel } = read(table.map((row) => row.join(separator)).join(end));
        expect(plain(panel.returns)).toEqual([0, 1].map((i) => values.map((row) => row[i])));
      },
    ),
    { seed: 1 },
  );
});

it('answers any damage to a file with a panel or an InputError', () => {
  const text = 'date,A:A,B:A,B:B\n2020-01-02,1,0.5,2\n2020-01-03,1,0.5,2\n';
  const junk = fc.string({ unit: fc.constantFrom(...'",;:\n-.0e A'), maxLength: 4 });
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(20), junk, (at, cut, insert) => {
      try {
        const { panel } = read(text.slice(0, at) + insert + text.slice(at + cut));
        return panel.assets.length > 0 && panel.dates.length > 0;
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});

it('decodes marked encodings and refuses to guess at others', async () => {
  const { file } = scratch();
  const assetsIn = async (bytes) => (await readMarketFiles([file('f.csv', bytes)], {}))[0].panel.assets;
  const text = 'date,Nestlé\n2020-01-02,1\n';
  expect(await assetsIn(`\uFEFF${text}`)).toEqual(['Nestlé']);
  expect(await assetsIn(Buffer.from(`\uFEFF${text}`, 'utf16le'))).toEqual(['Nestlé']);
  await expect(assetsIn(Buffer.from(text, 'latin1'))).rejects.toThrow('row 1: the text is not in UTF-8');
});

describeWithShared("the paper's files", () => {
  it('match a plain reading of their last row', async () => {
    const folder = sharedPath('data', 'nss_heavy_10');
    const [returns, realized] = await readMarketFiles([folder], {});
    const lines = readFileSync(`${folder}/realized_covariance.csv`, 'utf8').trim().split('\n');
    const cell = (name) => Number(lines.at(-1).split(',')[lines[0].trim().split(',').indexOf(name)]);
    expect(returns.panel.dates).toHaveLength(2242);
    expect(realized.panel.realizedCorrelation[2].at(-1)).toBe(
      cell('IBM:JPM') / Math.sqrt(cell('IBM:IBM') * cell('JPM:JPM')),
    );
  });
});
