import { expect, it } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { Random } from '../../../core/numerics/random.ts';
import { gapOf, logsOf, simulateBars } from './bars.ts';
import { csv, read, valuesOf } from './reading.ts';

const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  'абвгдежзиклмнопрстуф',
  '山川田中木本日月火水金土',
];
const RUNS = 200;

function barFile(seed, days) {
  const random = new Random(seed, 1);
  const pick = (items) => items[random.integer(items.length)];
  const letters = [...pick(ALPHABETS)];
  const word = () => Array.from({ length: 4 + random.integer(5) }, () => pick(letters)).join('');
  const extras = ['volume', 'adjusted', 'previous', 'average'].filter(
    (_, k) => random.uniform() < (k < 2 ? 0.5 : 0.2),
  );
  const events = extras.includes('adjusted')
    ? { [1 + random.integer(days)]: pick([1.01, 1.004, 1.25, 2, 0.2]) }
    : {};
  const bars = simulateBars(seed, days, {
    events,
    level: pick([8, 80, 900]),
    night: pick([0, 0.3, 0.5, 0.9]),
    volatility: pick([0.006, 0.015, 0.04]),
  });
  const fields = ['open', 'high', 'low', 'close', ...extras]
    .map((field) => ({ field, place: random.uniform() }))
    .sort((a, b) => a.place - b.place)
    .map(({ field }) => field);
  const rows = bars.dates.map((date, t) => [date, ...fields.map((field) => bars[field][t])]);
  if (random.uniform() < 0.5) rows.reverse();
  return { bars, fields, text: csv([[word(), ...fields.map(word)], ...rows]) };
}

async function outcomeOf(seed, days) {
  const { bars, fields, text } = barFile(seed, days);
  const reading = await read(text).catch((error) => error);
  if (reading instanceof InputError) return reading.message.includes('--') ? 'refused' : reading.message;
  const misread = (what) => `seed ${seed}, ${days} days of ${fields.join()}: ${what}`;
  if (reading.recognised[0].assets.join() !== 'f') return misread('assets');
  if (gapOf(valuesOf(reading, 'close').f, bars.adjusted) > 1e-9) return misread('close');
  const kept = ['open', 'high', 'low'].filter((field) => valuesOf(reading, field).f);
  const wrong = kept.find((field) => gapOf(valuesOf(reading, field).f, logsOf(bars, field)) > 1e-9);
  if (wrong) return misread(wrong);
  const volumes = valuesOf(reading, 'volume').f;
  if (volumes && gapOf(volumes, bars.volume) > 0) return misread('volume');
  return kept.length ? 'read' : 'read without ranges';
}

it.each([
  [1, 9, 0],
  [10, 59, 0.7],
  [60, 400, 0.95],
])(
  'never misreads %i to %i days of bars under random words, and reads a share of at least %f',
  async (fewest, most, share) => {
    const outcomes = [];
    for (let run = 0; run < RUNS; run++)
      outcomes.push(await outcomeOf(1e5 * fewest + run, fewest + ((7 * run) % (most - fewest + 1))));
    const counted = (outcome) => outcomes.filter((each) => each === outcome).length;
    expect(outcomes.filter((outcome) => !/^(read|refused)/.test(outcome))).toEqual([]);
    expect(counted('read')).toBeGreaterThanOrEqual(share * RUNS);
  },
  300_000,
);
