import { meanOf } from './laws.ts';

/** MRSV_GEWEKE=20 runs every Geweke test twenty times as long. */
const LENGTH = Number(process.env.MRSV_GEWEKE ?? 1);

/** A correct sampler exceeds this on one of a hundred statistics in under 1% of seeds. */
export const GEWEKE_LIMIT = 4.2;

function meanAndError(rows, name) {
  const values = rows.map((row) => row[name]);
  const mean = meanOf(values);
  return { mean, squaredError: meanOf(values.map((value) => (value - mean) ** 2)) / (values.length - 1) };
}

/**
 * Geweke's joint-distribution test. Independent draws of (state, data) are compared with chains that alternate
 * the sampler with fresh data. Each chain starts from an exact draw, so their averages are independent and
 * unbiased, and no autocorrelation has to be estimated. Returns the statistic that differs most, as a z-score.
 */
export function geweke({ drawJoint, sample, redrawData, statistics, chains = 120, steps = 25 }) {
  const independent = Array.from({ length: LENGTH * chains * steps }, () => statistics(drawJoint()));
  const names = Object.keys(independent[0]);
  const averages = Array.from({ length: LENGTH * chains }, () => {
    let point = drawJoint();
    const rows = [];
    for (let step = 0; step < steps; step++) {
      point = sample(point, step);
      rows.push(statistics(point));
      point = redrawData(point);
    }
    return Object.fromEntries(names.map((name) => [name, meanOf(rows.map((row) => row[name]))]));
  });
  return names
    .map((name) => {
      const [a, b] = [meanAndError(independent, name), meanAndError(averages, name)];
      const z =
        a.mean === b.mean ? 0 : Math.abs(a.mean - b.mean) / Math.sqrt(a.squaredError + b.squaredError);
      return { name, z: Number.isNaN(z) ? Infinity : z };
    })
    .reduce((worst, entry) => (entry.z > worst.z ? entry : worst));
}
