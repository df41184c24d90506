import { expect } from 'vitest';

export const drawMany = (count, draw) => Array.from({ length: count }, draw);

export const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The mean of independent values is within four standard errors of the expected one. */
export function expectMean(values, expected) {
  const mean = meanOf(values);
  const error = Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)) / values.length);
  expect(Math.abs(mean - expected)).toBeLessThan(4 * error);
}

/** √n times the Kolmogorov-Smirnov distance. */
export function kolmogorov(values, cdf) {
  let distance = 0;
  for (const [i, value] of Float64Array.from(values).sort().entries()) {
    const probability = cdf(value);
    distance = Math.max(distance, probability - i / values.length, (i + 1) / values.length - probability);
  }
  return distance * Math.sqrt(values.length);
}

/** Passes a Kolmogorov-Smirnov test at the 0.1% level. */
export function expectLaw(values, cdf) {
  expect(kolmogorov(values, cdf)).toBeLessThan(1.95);
}
