import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isNumberColumn, numberFormat } from '../../../core/import/cells/numbers.ts';

const rowsOf = (cells) => cells.map((cell, k) => ({ number: k + 2, cells: [cell] }));

function read(cells, answers = {}, source = {}) {
  const rows = rowsOf(cells);
  const format = numberFormat({ file: 'f.csv', ...source }, rows, [0], answers);
  return rows.map((row) => format.read(row, 0));
}

describe('numberFormat', () => {
  it('reads any double back exactly', () => {
    const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
    fc.assert(
      fc.property(doubles, fc.integer({ min: 0, max: 12 }), (values, digits) => {
        const texts = values.flatMap((value) => [String(value), (value % 1e6).toFixed(digits)]);
        expect(read(['0.5', ...texts]).slice(1)).toEqual(texts.map(Number));
      }),
      { seed: 1 },
    );
  });

  it('reads what Intl writes for each market', () => {
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN', 'pt-BR', 'nl-NL');
    const styles = fc.constantFrom(
      { minimumFractionDigits: 2 },
      { style: 'currency', currency: 'EUR' },
      { style: 'currency', currency: 'USD', currencySign: 'accounting' },
    );
    const cents = fc.array(fc.integer({ min: -1e11, max: 1e11 }), { minLength: 1 });
    fc.assert(
      fc.property(locales, styles, cents, (locale, style, amounts) => {
        const values = amounts.map((amount) => amount / 100);
        expect(read(values.map(new Intl.NumberFormat(locale, style).format))).toEqual(values);
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it('reads other signs and digits, and reports percent signs', () => {
    expect(read(['1.5-', '+2', '１２.５', '.5', '3E-2', 4])).toEqual([-1.5, 2, 12.5, 0.5, 0.03, 4]);
    const rows = [{ number: 1, cells: ['1.5', '-0.02 %'] }];
    const format = numberFormat({ file: 'f' }, rows, [0, 1]);
    expect([[...format.percentColumns], format.read(rows[0], 1)]).toEqual([[1], -0.02]);
  });

  it('gives NaN for missing markers', () => {
    const markers = [null, 'NA', 'n/a', '.', '-', '#N/A N/A', '#DIV/0!', '#NAME?', 'null', 'NaN'];
    expect(read(markers)).toEqual(markers.map(() => NaN));
  });

  it.each(['about 12', '1.2.3', '0x10', 'Infinity', '1e999', '(5', '-5-', '12,34,5', '1.5M', '$'])(
    'refuses %s with its place',
    (text) => expect(() => read(['1.5', text])).toThrow(/^f\.csv, row 3, column 1: .* is not a number/),
  );

  it('asks where 1,234 could be either, unless something settles it', () => {
    expect(() => read(['7', '1,234'])).toThrow(/row 3.*"1,234" could be 1234 .* or 1\.234 .*--decimal-mark/);
    expect(() => read(['1.234'], {}, { separator: ';' })).toThrow('--decimal-mark');
    expect(read(['1.234'], {}, { separator: ',' })).toEqual([1.234]);
    expect(read(['1,234', '0,125'])).toEqual([1.234, 0.125]);
    expect(read(['1,234'], {}, { sample: [{ number: 2, cells: ['1,234', '9.5'] }] })).toEqual([1234]);
    expect(read(['1,234'], { given: 'comma', remembered: 'point' })).toEqual([1.234]);
    expect(read(['1,234'], { remembered: 'comma' })).toEqual([1.234]);
    expect(read(['1,234', '2.5'], { remembered: 'comma' })).toEqual([1234, 2.5]);
  });

  it('lets an answer yield to a file that plainly differs, but not to one typo', () => {
    expect(read(['1.5', '2.25'], { given: 'comma' })).toEqual([1.5, 2.25]);
    expect(() => read([...Array(50).fill('1.234'), '1.5'], { given: 'comma' })).toThrow('row 52');
  });

  it('settles the mark after a sample of whole numbers, and holds to it', () => {
    const rows = rowsOf(['1', '2,5', '3.5']);
    const format = numberFormat({ file: 'f' }, rows.slice(0, 1), [0]);
    expect([format.read(rows[1], 0), format.decimalMark]).toEqual([2.5, 'comma']);
    expect(() => format.read(rows[2], 0)).toThrow('decimal comma');
  });
});

it('takes a column for numbers by its majority', () => {
  expect(isNumberColumn(rowsOf(['1', 'oops', '2', 'NA', 'NA']), 0)).toBe(true);
  expect(isNumberColumn(rowsOf(['AAPL', '7203', 'MSFT']), 0)).toBe(false);
});
