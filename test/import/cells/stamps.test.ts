import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isoDate } from '../../../core/import/cells/date-text.ts';
import { stampColumnForm } from '../../../core/import/cells/stamp-forms.ts';
import { stampReader, StampSurvey } from '../../../core/import/cells/stamps.ts';

const rowsOf = (cells) => cells.map((cell, k) => ({ number: k + 2, cells: [cell].flat() }));
const micros = (iso) => Date.parse(`${iso}Z`) * 1000;

function walls(cells, options = {}) {
  const rows = rowsOf(cells);
  const reader = stampReader('f.csv', rows, 0, options);
  return rows.map((row) => reader.read(row));
}
const dates = (cells, options) => walls(cells, options).map(isoDate);

function partsOf(ms) {
  const [y, m, d, hh, mm, ss] = new Date(ms).toISOString().split(/\D/);
  const name = new Date(ms).toUTCString().slice(8, 11);
  return { ms, y, m, d, hh, mm, ss, name, clock: `${hh}:${mm}:${ss}` };
}
const SPELLINGS = [
  (p) => `${p.y}-${p.m}-${p.d}T${p.clock}`,
  (p) => `${p.y}.${p.m}.${p.d} ${p.clock}`,
  (p) => `${p.d}.${p.m}.${p.y} ${p.clock}.000 GMT+0300`,
  (p) => `${+p.m}/${+p.d}/${p.y} ${p.hh % 12 || 12}:${p.mm}:${p.ss} ${p.hh < 12 ? 'AM' : 'PM'}`,
  (p) => `${p.d}/${p.m}/${p.y.slice(2)} ${p.clock}`,
  (p) => `${p.y.slice(2)}-${p.m}-${p.d} ${p.clock}`,
  (p) => `${p.name} ${+p.d}, ${p.y} ${p.clock}`,
  (p) => `${p.d}${p.name.toUpperCase()}${p.y}:${p.clock}`,
  (p) => new Date(p.ms).toUTCString(),
  (p) => `${p.y}${p.m}${p.d} ${p.hh}${p.mm}${p.ss}`,
  (p) => Number(`${p.y}${p.m}${p.d}${p.hh}${p.mm}${p.ss}`),
  (p) => p.ms / 86_400_000 + 25_569,
  (p) => `${p.ms / 1000}`,
  (p) => p.ms,
  (p) => `${p.ms}000`,
  (p) => `${p.ms}000000`,
  (p) => [`${p.y}${p.m}${p.d}`, p.clock],
  (p) => [`${p.m}/${p.d}/${p.y}`, Number(`${p.hh}${p.mm}${p.ss}`)],
];

describe('stamps', () => {
  it('reads a run of days back from every spelling', () => {
    const starts = fc.integer({ min: Date.UTC(1990, 0) / 1000, max: Date.UTC(2040, 0) / 1000 });
    fc.assert(
      fc.property(starts, fc.constantFrom(...SPELLINGS), (start, spell) => {
        const times = Array.from({ length: 40 }, (_, k) => (start + k * 88_001) * 1000);
        const cells = times.map((ms) => spell(partsOf(ms)));
        const options = Array.isArray(cells[0]) ? { timeColumn: 1 } : {};
        expect(walls(cells, options)).toEqual(times.map((ms) => ms * 1000));
      }),
      { seed: 3, numRuns: 400 },
    );
  });

  it.each([
    ['2024-03-01T09:30:00.123456789Z', 123_456, 0, undefined],
    ['2024-03-01 09:30:00-05:00', 0, -300, undefined],
    ['2024-03-01 09:30+0530', 0, 330, undefined],
    ['20240301 09:30:00 US/Eastern', 0, NaN, 'US/Eastern'],
    ['2024-03-01 9:30:00,5', 500_000, NaN, undefined],
    ['1709285400000001999', 1, 0, undefined],
  ])('gives the fraction and the zone of %s', (text, fraction, offset, zone) => {
    const rows = rowsOf([text]);
    const reader = stampReader('f', rows, 0);
    expect(reader.read(rows[0])).toBe(micros('2024-03-01T09:30:00') + fraction);
    expect(reader).toMatchObject({ offset, zone, hasTime: true });
  });

  it('asks for the order only where it changes a date', () => {
    const open = ['01/02/2024', '02/02/2024'];
    expect(() => dates(open)).toThrow(/row 2.*2024-02-01 or 2024-01-02.*--date-order dmy or mdy/);
    expect(dates(['02/02/2024'])).toEqual(['2024-02-02']);
    expect(dates(open, { given: 'mdy', remembered: 'dmy' })[0]).toBe('2024-01-02');
    expect(dates(open, { remembered: 'dmy' })[0]).toBe('2024-02-01');
    expect(dates([...open, '13/02/2024'], { remembered: 'mdy' })[0]).toBe('2024-02-01');
    expect(dates(['2 März 2024', '3-Oct-24'])).toEqual(['2024-03-02', '2024-10-03']);
  });

  it('takes years of first days of the month as monthly', () => {
    const firsts = Array.from({ length: 30 }, (_, k) => `${(k % 12) + 1}/01/${2020 + Math.floor(k / 12)}`);
    expect(dates(firsts)[1]).toBe('2020-02-01');
  });

  it('is fed until the order is settled', () => {
    const survey = new StampSurvey('f', 0).feed(rowsOf(['03/04/2024 09:30', '03/04/2024 09:31']));
    expect(survey.settled).toBe(false);
    expect(survey.feed(rowsOf(['03/13/2024 09:30'])).settled).toBe(true);
    expect(survey.reader().order).toBe('mdy');
  });

  it.each(['2023-02-29', '2024-01-0', '2024-01-022', '2024-01-02 25:00', '2024-01-02 09:30 Mars', '45000'])(
    'refuses %s with its place',
    (text) => expect(() => walls(['2024-01-02', '2024-01-02', text])).toThrow('f.csv, row 4, column 1'),
  );

  it('refuses dates that a spreadsheet has half converted', () => {
    const cells = ['2024-11-01', '2024-12-01', '15/01/2024', '16/01/2024', '17/01/2024'];
    expect(() => dates(cells)).toThrow('day and month swapped');
  });

  it('tells serial numbers from prices of their size', () => {
    expect(stampColumnForm(rowsOf([45_000, 45_001, 45_002, 45_005]), 0)).toBe('serial');
    expect(stampColumnForm(rowsOf([45_000, 44_100, 45_200, 44_900]), 0)).toBeUndefined();
  });
});
