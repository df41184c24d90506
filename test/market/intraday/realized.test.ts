import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill/implementation';
import { describe, expect, it } from 'vitest';
import {
  leastReturns,
  realizedCorrelation,
  realizedVariance,
} from '../../../core/market/intraday/realized.ts';
import { pack, valueAt } from '../../../core/market/intraday/packed.ts';
import { pricesIn } from '../../../core/market/intraday/session-prices.ts';
import { Tape } from '../../../core/market/intraday/tape.ts';
import { HOUR, MINUTE, zoneNamed } from '../../../core/market/intraday/zone.ts';

const SEEDED = { seed: 4, numRuns: 300 };
const tick = fc.record({ time: fc.integer({ min: 0, max: 200 }), level: fc.integer({ min: -50, max: 50 }) });
const ticks = fc
  .uniqueArray(tick, { selector: ({ time }) => time, minLength: 1, maxLength: 80, size: 'max' })
  .map((list) => list.sort((a, b) => a.time - b.time));
const interval = fc.constantFrom(0, 1, 7, 30);

const pathOf = (list) => ({
  times: Float64Array.from(list, ({ time }) => time),
  levels: Float64Array.from(list, ({ level }) => level),
});
const thinned = (times, step) =>
  times.filter((time, k) => k === 0 || !step || Math.ceil(time / step) !== Math.ceil(times[k + 1] / step));
const returnsAt = (list, times) => {
  const levels = times.map((at) => list.findLast(({ time }) => time <= at).level);
  return levels.slice(1).map((level, k) => level - levels[k]);
};
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

function refreshTimes(a, b, after = -1) {
  const next = [a, b].map((list) => list.find(({ time }) => time > after)?.time);
  return next.includes(undefined) ? [] : [Math.max(...next), ...refreshTimes(a, b, Math.max(...next))];
}

describe('realized measures', () => {
  it('give the variance of the plain definition', () => {
    const property = fc.property(ticks, interval, (a, step) => {
      const returns = returnsAt(
        a,
        thinned(
          a.map(({ time }) => time),
          step,
        ),
      );
      const expected = { value: dot(returns, returns), returns: returns.length };
      expect(realizedVariance(pathOf(a), { origin: 0, interval: step })).toEqual(expected);
    });
    fc.assert(property, SEEDED);
  });

  it('give the correlation of the plain definition', () => {
    const property = fc.property(ticks, ticks, interval, (a, b, step) => {
      const [x, y] = [a, b].map((list) => returnsAt(list, thinned(refreshTimes(a, b), step)));
      const expected = { value: dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)), returns: x.length };
      expect(realizedCorrelation(pathOf(a), pathOf(b), { origin: 0, interval: step })).toEqual(expected);
    });
    fc.assert(property, SEEDED);
  });

  it('ask for fewer returns where a day has few bars', () => {
    expect(leastReturns(390 * MINUTE, 5 * MINUTE)).toBe(10);
    expect(leastReturns(390 * MINUTE, 30 * MINUTE)).toBe(7);
    expect(leastReturns(24 * HOUR, 4 * HOUR)).toBe(4);
  });
});

describe('a tape', () => {
  const read = (list) => {
    const tape = new Tape(false);
    for (const { time, level } of list) tape.add(time, level + 100);
    tape.finish();
    const found = pricesIn([tape], { day: 0, open: 50, close: 150 }, HOUR);
    return [...(found?.times ?? [])].map((time, k) => [time, found.prices[k] - 100]);
  };

  it('gives the last price at each time of the session, oldest first or newest first', () => {
    const property = fc.property(fc.array(tick, { minLength: 20, maxLength: 500, size: 'max' }), (list) => {
      list.sort((a, b) => a.time - b.time);
      const last = [...new Map(list.map(({ time, level }) => [time, level]))];
      const expected = last.filter(([time]) => time >= 50 && time <= 150);
      expect(read(list)).toEqual(expected);
      expect(read([...list].reverse())).toEqual(expected);
    });
    fc.assert(property, { ...SEEDED, numRuns: 60 });
  });
});

describe('packing', () => {
  it('loses nothing', () => {
    const decimal = fc.tuple(fc.nat(), fc.nat(9)).map(([whole, decimals]) => whole / 10 ** decimals);
    const minute = fc.nat(100_000).map((minutes) => 1.7e12 + minutes * MINUTE);
    const lists = [decimal, minute, fc.double({ min: 1e-12, max: 1e18, noNaN: true })].map((value) =>
      fc.array(value, { minLength: 1 }),
    );
    const property = fc.property(fc.oneof(...lists), (values) => {
      const packed = pack(Float64Array.from(values));
      expect(values.map((_, k) => valueAt(packed, k))).toEqual(values);
    });
    fc.assert(property, SEEDED);
  });

  it('holds prices in cents in two bytes each', () => {
    expect(pack(Float64Array.of(101.25, 99.07, 100.1)).codes.byteLength).toBe(6);
  });
});

describe('a zone', () => {
  it.each(['America/New_York', 'Europe/London', 'Australia/Lord_Howe'])(
    'agrees with Temporal around each change in %s',
    (name) => {
      let change = Temporal.Instant.from('2005-01-01T00:00Z').toZonedDateTimeISO(name);
      for (let count = 0; count < 8; count++) {
        change = change.getTimeZoneTransition('next');
        for (let minutes = -150; minutes <= 150; minutes += 15) {
          const wall = change.toPlainDateTime().add({ minutes });
          const asIfUtc = wall.toZonedDateTime('UTC').epochMilliseconds;
          expect(zoneNamed(name).instantOf(asIfUtc)).toBe(wall.toZonedDateTime(name).epochMilliseconds);
        }
      }
    },
  );

  it('must exist', () => {
    expect(() => zoneNamed('New York')).toThrow(/not a time zone.*America\/New_York/);
  });
});
