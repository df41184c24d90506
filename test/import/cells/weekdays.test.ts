import { expect, it } from 'vitest';
import { looksLikeDate } from '../../../core/import/cells/stamp-forms.ts';
import { stampReader } from '../../../core/import/cells/stamps.ts';

function stampOf(text) {
  const row = { number: 1, cells: [text] };
  const wall = stampReader('f', [row], 0, { given: 'dmy' }).read(row);
  return looksLikeDate(text) && new Date(wall / 1000).toISOString().slice(0, 16);
}

it.each([
  ...['2023-01-03,二', '2023/01/03(火)', '2023/01/03（火）', '2023年1月3日星期二', '2023年1月3日 火曜日'],
  ...['2023. 1. 3. (화)', '20230103 周二', '2023-01-03 Tue', '2023-01-03 Tuesday', 'Tues, Jan 3, 2023'],
  ...[
    'Di, 03.01.2023',
    'Di. 03.01.2023',
    'mardi 3 janvier 2023',
    'martes, 3 de enero de 2023',
    'mar 03-01-2023',
  ],
  ...[
    'вт 03.01.2023',
    '03.01.2023, вторник',
    '03.01.2023 Salı',
    'terça-feira, 03/01/2023',
    'Selasa, 03/01/2023',
  ],
  ...['Thứ Ba, 03/01/2023', 'T3 03/01/2023', '03/01/2023 - wtorek', 'मंगलवार 03/01/2023', '(Tue) 2023-01-03'],
])('reads %s as its date', (text) => expect(stampOf(text)).toBe('2023-01-03T00:00'));

it('reads a time after the weekday, and March as a month', () => {
  expect(stampOf('2023/01/03(火) 09:30')).toBe('2023-01-03T09:30');
  expect(stampOf('Mar 3, 2023')).toBe('2023-03-03T00:00');
});

it.each(['Updated 2023-01-03', '2023-01-03 Total', '2023-01-03 Dividend', 'As of 2023-01-03', '20230103x'])(
  'does not take %s for a date',
  (text) => expect(looksLikeDate(text)).toBe(false),
);
