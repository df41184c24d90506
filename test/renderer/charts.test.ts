import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calibration, runningSum } from '../../renderer/backtest/drawings.ts';
import { fitRange, lastMonths, zoomRange } from '../../renderer/charts/range.ts';
import { thin } from '../../renderer/charts/thin.ts';
import { ticksOf } from '../../renderer/charts/ticks.ts';

const dates = Array.from({ length: 1096 }, (_, t) =>
  new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10),
);

test('thinning leaves about a point a pixel, and every value within the reach of its own run', () => {
  const values = fc.array(fc.oneof(fc.integer(), fc.constant(NaN)), {
    minLength: 2,
    maxLength: 300,
    size: 'max',
  });
  fc.assert(
    fc.property(values, fc.integer({ min: 2, max: 100 }), (days, pixels) => {
      const {
        positions,
        columns: [kept],
      } = thin([days], [0, days.length - 1], pixels);
      expect(positions.length).toBeLessThanOrEqual(pixels + 1);
      expect([positions[0], positions.at(-1), kept.length]).toEqual([0, days.length - 1, positions.length]);
      const isCovered = (value, t) => {
        const k = positions.findIndex((position) => position >= t);
        const near = kept.slice(Math.max(0, k - 1), k + 2).filter((point) => point !== null);
        return Number.isNaN(value) || (Math.min(...near) <= value && value <= Math.max(...near));
      };
      expect(days.every(isCovered)).toBe(true);
      expect(kept.every((point) => point === null || days.includes(point))).toBe(true);
    }),
    { seed: 7 },
  );
});

test('thinning keeps extremes in their order, and gaps as gaps', () => {
  expect(thin([[0, 9, -3, 1, NaN, null, NaN, NaN]], [0, 7], 4)).toEqual({
    positions: [0, 3, 4, 7],
    columns: [[9, -3, null, null]],
  });
});

test('ranges are calendar months, and stay within the data', () => {
  expect(lastMonths(dates, 12).map((t) => dates[t])).toEqual(['2021-12-31', '2022-12-31']);
  expect(lastMonths(dates, 1).map((t) => dates[t])).toEqual(['2022-11-30', '2022-12-31']);
  expect(lastMonths(dates.slice(0, 3), 6)).toEqual([0, 2]);
  expect(fitRange(90, 120, 100)).toEqual([69, 99]);
  expect(zoomRange([0, 80], 0.5, 80, 100)).toEqual([40, 80]);
});

test('ticks fall on years, months or days as the span allows', () => {
  const words = (range) => [...ticksOf(dates, range, 4).values()];
  expect(words([0, 1095])).toEqual(['2021', '2022']);
  expect(words([0, 200])).toEqual(['Mar 2020', 'May 2020', 'Jul 2020']);
  expect(words([0, 8])).toEqual(['1 Jan', '3 Jan', '5 Jan', '7 Jan', '9 Jan']);
});

test('days that were not scored add nothing to a sum or a calibration', () => {
  expect(runningSum([null, 1, null, 2])).toEqual([null, 1, 1, 3]);
  const returns = [null, ...Array(10).fill(2), 4];
  expect(calibration(returns, Array(12).fill(2), 10).slice(9)).toEqual([null, 2, (9 * 2 + 8) / 10]);
});
