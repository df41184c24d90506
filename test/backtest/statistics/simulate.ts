import { sum } from '../../../core/numerics/lists.ts';

/** A stationary AR(1) series. */
export function persistent(random, days, rho, shock = () => random.normal()) {
  let value = shock() / Math.sqrt(1 - rho ** 2);
  return Array.from({ length: days }, () => (value = rho * value + shock()));
}

/** The share of trials that come out true. */
export const shareOf = (trials, trial) =>
  Array.from({ length: trials }, trial).filter(Boolean).length / trials;

/** Each day's sum of the next `horizon` independent normals. */
export function overlapping(random, days, horizon) {
  const shocks = Array.from({ length: days + horizon - 1 }, () => random.normal());
  return Array.from({ length: days }, (_, t) => sum(shocks.slice(t, t + horizon)));
}
