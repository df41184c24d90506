import { expect, test } from 'vitest';
import { controlsNamedIn, inWindowWords } from '../../renderer/data/import-words.ts';

test.each([
  [
    'a. Give --date-order dmy or mdy, or write it.',
    'a. Set “Date order” to “Day first” or “Month first”, or write it.',
  ],
  [
    'a. Give --kind prices, realized-variance or realized-volatility.',
    'a. Set “Contents” to “Daily prices”, “Realized variances” or “Realized volatilities”.',
  ],
  ['a. Give --column with one of A, B.', 'a. Set “Value column” to one of A, B.'],
  ['If not, give --units.', 'If not, set “Units”.'],
  ['Correct --hours or --time-zone.', 'Correct “Trading hours” or “Market time zone”.'],
  ['my--units.csv is empty.', 'my--units.csv is empty.'],
])('%s speaks of controls', (message, expected) => {
  expect(inWindowWords(message)).toBe(expected);
});

test('a message points at the controls whose flags it names', () => {
  expect(controlsNamedIn('my--units.csv: correct --hours or --time-zone.')).toEqual(['timeZone', 'hours']);
});
