import fc from 'fast-check';
import { expect, it } from 'vitest';
import { minimise } from '../../core/numerics/minimise.ts';

const rosenbrock = ([x, y]) => ({
  value: 100 * (y - x * x) ** 2 + (1 - x) ** 2,
  gradient: [-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)],
});

it("finds the floor of Rosenbrock's valley, or its lowest point within the box, from anywhere", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(-2, 2), between(-2, 2), between(0.1, 2), (x, y, limit) => {
      const { point, value, converged } = minimise(rosenbrock, [x, y], {
        lower: [-2, -2],
        upper: [limit, 4],
      });
      expect(converged).toBe(true);
      expect(point[0]).toBeLessThanOrEqual(limit);
      expect(value - Math.max(1 - limit, 0) ** 2).toBeLessThan(1e-4);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('steps back from where the function is undefined', () => {
  const objective = ([x]) => ({ value: x - Math.log(x), gradient: [1 - 1 / x] });
  expect(minimise(objective, [5], { lower: [-Infinity], upper: [Infinity] }).point[0]).toBeCloseTo(1, 2);
});

it('says when it finds no minimum', () => {
  const box = { lower: [-Infinity], upper: [Infinity] };
  expect(minimise(([x]) => ({ value: x, gradient: [1] }), [0], box).converged).toBe(false);
  expect(minimise(() => ({ value: NaN, gradient: [NaN] }), [0], box).converged).toBe(false);
});
