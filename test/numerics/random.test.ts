import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { normalCdf } from '../../core/numerics/normal.ts';
import { Random } from '../../core/numerics/random.ts';
import { fillNormal, newSeries } from '../../core/numerics/series.ts';
import { kernels } from '../../core/numerics/workspace.ts';
import { HEIGHT, LAYERS, TAIL_START, WIDTH } from '../../core/numerics/ziggurat.ts';
import { truncatedNormal } from '../support/inner-kernels.ts';
import { drawMany, expectLaw, expectMean, kolmogorov } from '../support/laws.ts';

const N = 20_000;
const sample = (seed, draw, count = N) => {
  const random = new Random(seed);
  return drawMany(count, () => draw(random));
};

describe('the generator', () => {
  it('follows the xoshiro128** recurrence, written in exact integers', () => {
    const word = (x) => BigInt.asUintN(32, x);
    const rotate = (x, k) => word((x << k) | (x >> (32n - k)));
    let [a, b, c, d] = [1n, 2n, 3n, 4n];
    const next = () => {
      const result = word(rotate(word(b * 5n), 7n) * 9n);
      [a, b, c, d] = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ word(b << 9n), rotate(d ^ b, 11n)];
      return result >> 6n;
    };
    const random = Random.restore([1, 2, 3, 4]);
    for (let i = 0; i < 100; i++)
      expect(random.uniform()).toBe((Number((next() << 26n) + next()) + 0.5) / 2 ** 52);
  });

  it('starts neighbouring seeds and streams independently', () => {
    for (const start of [
      (k) => new Random(k),
      (k) => new Random(1, k),
      (k) => new Random(k * 2 ** 32, 2 ** 52),
    ]) {
      const first = drawMany(N, (_, k) => start(k).uniform());
      expectLaw(first, (u) => u);
      expectMean(
        first.slice(1).map((u, k) => u * first[k]),
        0.25,
      );
    }
  });

  it('resumes from JSON', () => {
    const whole = fc.maxSafeNat();
    const property = fc.property(whole, whole, fc.nat(500), (seed, stream, count) => {
      const random = new Random(seed, stream);
      random.normal();
      const restored = Random.restore(JSON.parse(JSON.stringify(random.save())));
      expect(drawMany(count, () => restored.normal())).toEqual(drawMany(count, () => random.normal()));
      expect(restored.save()).toEqual(random.save());
    });
    fc.assert(property, { seed: 1 });
  });

  it('refuses arguments that would hang or mislead', () => {
    for (const seed of [-1, 0.5, NaN, 2 ** 53]) expect(() => new Random(seed)).toThrow(RangeError);
    for (const saved of [[], [0, 0, 0, 0], [1, 2, 3, 0.5]])
      expect(() => Random.restore(saved)).toThrow(RangeError);
    for (const shape of [0, -1, NaN, Infinity]) expect(() => new Random(1).gamma(shape)).toThrow(RangeError);
  });

  it('draws every integer equally often', () => {
    const draws = sample(1, (random) => random.integer(7));
    for (let k = 0; k < 7; k++)
      expectMean(
        draws.map((value) => Number(value === k)),
        1 / 7,
      );
  });
});

describe('normal', () => {
  it('has layers of equal area', () => {
    const base = TAIL_START * HEIGHT[1] + Math.sqrt(2 * Math.PI) * normalCdf(-TAIL_START);
    expect(WIDTH[0] * HEIGHT[1]).toBeCloseTo(base, 12);
    for (let i = 1; i < LAYERS; i++) expect(WIDTH[i] * (HEIGHT[i + 1] - HEIGHT[i])).toBeCloseTo(base, 12);
  });

  it.each([
    ['one at a time', (draws, random) => draws.forEach((_, n) => (draws[n] = random.normal()))],
    ['from the kernels', (draws, random) => fillNormal(draws, random, 0, draws.length)],
  ])('has the right body, moments and tails %s', (_, fill) => {
    const draws = newSeries(2_000_000);
    fill(draws, new Random(2));
    const body = draws.subarray(0, 200_000);
    expectLaw(body, normalCdf);
    expect(kolmogorov(body, (x) => normalCdf(x / 1.03))).toBeGreaterThan(1.95);
    expectMean(
      draws.map((x) => x * x),
      1,
    );
    expectMean(
      draws.map((x) => x * x * x * x),
      3,
    );
    expectMean(
      body.subarray(1).map((x, n) => (x * body[n]) ** 2),
      1,
    );
    for (const side of [1, -1]) {
      const tail = draws.filter((x) => side * x > 3);
      const expected = draws.length * normalCdf(-3);
      expect(Math.abs(tail.length - expected)).toBeLessThan(4 * Math.sqrt(expected));
      expectLaw(tail, (x) => Number(x > 0) - (side * normalCdf(-side * x)) / normalCdf(-3));
    }
  });

  it('fills only its own days, and starts neighbouring streams independently', () => {
    const draws = newSeries(5);
    const first = drawMany(N, (_, stream) => {
      kernels.seed(1, 2, stream);
      kernels.fillNormal(draws, 1, 4);
      return draws[1];
    });
    expect([...draws].map((x) => x !== 0)).toEqual([false, true, true, true, false]);
    expectLaw(first, normalCdf);
    expectMean(
      first.slice(1).map((x, n) => x * first[n]),
      0,
    );
  });
});

describe('gamma and beta', () => {
  it.each([
    [0.5, (x) => 1 - 2 * normalCdf(-Math.sqrt(2 * x))],
    [1, (x) => 1 - Math.exp(-x)],
    [3, (x) => 1 - Math.exp(-x) * (1 + x + (x * x) / 2)],
  ])('gamma(%d) has its closed-form law', (shape, cdf) => {
    expectLaw(
      sample(3, (random) => random.gamma(shape)),
      cdf,
    );
  });

  it.each([0.02, 1.3, 1121])('gamma(%d) has its mean and variance', (shape) => {
    const draws = sample(4, (random) => random.gamma(shape));
    expectMean(draws, shape);
    expectMean(
      draws.map((x) => (x - shape) ** 2),
      shape,
    );
  });

  it.each([
    [20, 1, (x) => x ** 20],
    [2, 2, (x) => x * x * (3 - 2 * x)],
    [0.5, 0.5, (x) => (2 / Math.PI) * Math.asin(Math.sqrt(x))],
  ])('beta(%d, %d) has its closed-form law', (a, b, cdf) => {
    expectLaw(
      sample(5, (random) => random.beta(a, b)),
      cdf,
    );
  });

  it('beta survives shapes whose gammas underflow', () => {
    expectMean(
      sample(6, (random) => random.beta(1e-5, 3e-5)),
      0.25,
    );
  });
});

describe("the kernels' truncated normal", () => {
  it.each([
    [-Infinity, Infinity],
    [-0.1, 0.2],
    [-0.1, 2.3],
    [-0.2, 4],
    [0, 0.3],
    [0.5, 2],
    [1, Infinity],
    [-Infinity, -8],
    [30, 30.01],
    [-31, -30],
  ])('has its law between %d and %d', (lower, upper) => {
    const mass = (x) => (lower > 0 ? normalCdf(-lower) - normalCdf(-x) : normalCdf(x) - normalCdf(lower));
    expectLaw(
      sample(7, (random) => truncatedNormal(random, lower, upper)),
      (x) => mass(x) / mass(upper),
    );
  });

  it('is exponential far beyond where the normal law underflows', () => {
    expectLaw(
      sample(8, (random) => truncatedNormal(random, 1e4, Infinity)),
      (x) => 1 - Math.exp(-1e4 * (x - 1e4)),
    );
  });

  it('stays within any bounds', () => {
    const bound = fc.double({ noNaN: true });
    const random = new Random(9);
    const property = fc.property(bound, bound, (a, b) => {
      const x = truncatedNormal(random, Math.min(a, b), Math.max(a, b));
      return x >= Math.min(a, b) && x <= Math.max(a, b);
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });
});
