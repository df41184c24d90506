import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import * as series from '../../core/numerics/series.ts';
import { inWorkspace } from '../../core/numerics/workspace.ts';
import { drawMany } from '../support/laws.ts';

const DAYS = 21;
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Every span, odd and even, of random series. */
function onRandomSpans(check) {
  const day = fc.integer({ min: 0, max: DAYS });
  const property = fc.property(
    fc.nat(),
    day,
    day,
    fc.integer({ min: 0, max: 7 }),
    (seed, one, other, count) =>
      inWorkspace(() => {
        const random = new Random(seed);
        const make = () => series.seriesOf(drawMany(DAYS, () => 3 * random.normal()));
        const lists = { as: drawMany(count, make), bs: drawMany(count, make), all: [...Array(count).keys()] };
        check({
          from: Math.min(one, other),
          to: Math.max(one, other),
          out: make(),
          a: make(),
          b: make(),
          ...lists,
        });
      }),
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
}

function expectWritten(out, before, from, to, formula) {
  before.forEach((old, t) => {
    const expected = t >= from && t < to ? formula(t, old) : old;
    expect(Math.abs(out[t] - expected)).toBeLessThanOrEqual(1e-13 * (1 + Math.abs(expected)));
  });
}

const writers = {
  fill: () => [[2], () => 2],
  copy: ({ a }) => [[a], (t) => a[t]],
  setAffine: ({ a }) => [[2, a, 3], (t) => 2 * a[t] + 3],
  setWhereKnown: ({ a }) => [[2, a.fill(NaN, 4, 7), 3], (t) => (t >= 4 && t < 7 ? 0 : 2 * a[t] + 3)],
  setSum: ({ a, b }) => [[a, 2, b], (t) => a[t] + 2 * b[t]],
  setLeadingSum: ({ a, b }) => [[a, -1, 2, b], (t) => (a[t - 1] ?? 0) + 2 * b[t]],
  setProduct: ({ a, b }) => [[2, a, b], (t) => 2 * a[t] * b[t]],
  addProduct: ({ a, b }) => [[2, a, b], (t, old) => old + 2 * a[t] * b[t]],
  setReciprocal: ({ a }) => [[a], (t) => 1 / a[t]],
  setExp: ({ a }) => [[-0.5, a], (t) => Math.exp(-a[t] / 2)],
  setInnerProduct: ({ as, bs, all }) => [[as, bs, all], (t) => total(all.map((k) => as[k][t] * bs[k][t]))],
  setWeightedSum: ({ as, all }) => [[all, as], (t) => total(all.map((k) => k * as[k][t]))],
};

describe('the series kernels', () => {
  it.each(Object.keys(writers))('%s follows its formula and touches no other day', (name) =>
    onRandomSpans((given) => {
      const { out, from, to } = given;
      const [values, formula] = writers[name](given);
      const before = [...out];
      series[name](out, ...values, from, to);
      expectWritten(out, before, from, to, formula);
    }),
  );

  it('add a scaled vector', () =>
    onRandomSpans(({ as, bs, all, a, from, to }) => {
      const before = as.map((values) => [...values]);
      series.addScaledVector(as, 2, a, bs, all, all.length, from, to);
      for (const k of all) expectWritten(as[k], before[k], from, to, (t, old) => old + 2 * a[t] * bs[k][t]);
    }));

  it('reduce over the span alone, whatever lies beyond it', () =>
    onRandomSpans(({ a, b, from, to }) => {
      const inside = [...a.fill(NaN, to).subarray(from, to)];
      expect(series.sumOfDays(a, from, to)).toBeCloseTo(total(inside), 10);
      expect(series.dot(a, b, from, to)).toBeCloseTo(
        total(inside.map((value, n) => value * b[from + n])),
        10,
      );
      const steps = inside.slice(1).map((value, n) => (value - 0.7 * inside[n] - 0.2) ** 2);
      expect(series.sumSquaredSteps(a, 0.7, 0.2, from + 1, to)).toBeCloseTo(total(steps), 10);
    }));

  it('take the moments of a difference over the days on which it is known', () =>
    onRandomSpans(({ a, b, from, to }) => {
      a.fill(NaN, 4, 7);
      const known = [...a.map((value, t) => value - b[t]).subarray(from, to)].filter(Number.isFinite);
      expect(series.differenceMoments(a, b, from, to)).toEqual({
        count: known.length,
        sum: expect.closeTo(total(known), 10),
        squares: expect.closeTo(total(known.map((value) => value * value)), 10),
      });
    }));

  it('give exp to full precision over its range, and keep NaN', () => {
    const x = series.seriesOf([...drawMany(5000, (_, n) => 0.27993 * n - 700), NaN]);
    const out = series.newSeries(x.length);
    series.setExp(out, 1, x, 0, x.length);
    expect(
      Math.max(...x.subarray(0, -1).map((value, t) => Math.abs(out[t] / Math.exp(value) - 1))),
    ).toBeLessThan(1e-15);
    expect(out.at(-1)).toBeNaN();
  });

  it('keep earlier series when the workspace grows, and reuse it once freed', () => {
    const early = series.seriesOf([1, 2, 3]);
    const address = inWorkspace(() => series.newSeries(3_000_000).fill(7).byteOffset);
    const late = series.newSeries(3);
    expect([late.byteOffset, ...late]).toEqual([address, 0, 0, 0]);
    series.setAffine(late, 2, early, 0, 0, 3);
    expect([...early, ...late]).toEqual([1, 2, 3, 2, 4, 6]);
  });
});
