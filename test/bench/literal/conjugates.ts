const sum = (values) => values.reduce((total, value) => total + value, 0);

/** σ² given errors that are N(0, σ²), under IG(n/2, d/2). */
const drawVariance = (errors, { n, d }, random) =>
  (d + sum(errors.map((error) => error ** 2))) / (2 * random.gamma((n + errors.length) / 2));

/** ξ and σ_u², or δ and σ_v². Changes `measurement`. */
export function drawMeasurement(measurement, measures, paths, biasPrior, variancePrior, random) {
  const { bias, variance } = measurement;
  paths.forEach((path, n) => {
    const gaps = measures[n].map((value, t) => value - path[t]);
    const precision = 1 / biasPrior.variance + gaps.length / variance[n];
    const mean = (biasPrior.mean / biasPrior.variance + sum(gaps) / variance[n]) / precision;
    bias[n] = mean + random.normal() / Math.sqrt(precision);
    const errors = gaps.map((gap) => gap - bias[n]);
    variance[n] = drawVariance(errors, variancePrior, random);
  });
}

/** σ_ζ² or σ_m², of random walks that start from N(0, κσ²). */
export const drawStepVariances = (paths, kappa, prior, random) =>
  paths.map((path) => {
    const steps = path.map((value, t) => (t === 0 ? value / Math.sqrt(kappa) : value - path[t - 1]));
    return drawVariance(steps, prior, random);
  });
