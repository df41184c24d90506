// Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), "Rank-normalization, folding, and localization".

/** Within-chain variance below this share of the total is rounding: each chain is stuck at its own value. */
const STUCK = 1e-20;

/** Equally long chains, end to end, each centred on its own mean. */
export interface CentredChains {
  deviations: Float64Array;
  length: number;
  /** W, the mean of the chains' variances. */
  within: number;
  /** The estimate of the posterior variance from within and between the chains. */
  total: number;
}

/** Centres two or more chains, laid end to end, in place. Null if the values are all equal or not all finite. */
export function centre(values: Float64Array, length: number): CentredChains | null {
  const chains = values.length / length;
  // Measured from one of the draws, equal values have a variance of exactly zero.
  const origin = values[0];
  const means: number[] = [];
  let squares = 0;
  for (let from = 0; from < values.length; from += length) {
    let sum = 0;
    for (let i = from; i < from + length; i++) sum += values[i] - origin;
    const mean = sum / length;
    for (let i = from; i < from + length; i++) {
      values[i] = values[i] - origin - mean;
      squares += values[i] * values[i];
    }
    means.push(mean);
  }
  const grandMean = means.reduce((sum, mean) => sum + mean, 0) / chains;
  const between = means.reduce((sum, mean) => sum + (mean - grandMean) ** 2, 0) / (chains - 1);
  const total = squares / values.length + between;
  if (!(total > 0 && total < Infinity)) return null;
  return { deviations: values, length, within: squares / (values.length - chains), total };
}

/** R-hat. Null when no chain moves. */
export function scaleReduction(chains: CentredChains | null): number | null {
  return chains && chains.within > STUCK * chains.total ? Math.sqrt(chains.total / chains.within) : null;
}

/** The effective sample size by Geyer's initial monotone sequence, computing only the lags that it reaches. */
export function effectiveSize(chains: CentredChains | null): number | null {
  if (!chains) return null;
  const draws = chains.deviations.length;
  let even = 1;
  let odd = autocorrelations(chains, 0)[1];
  let smallestPair = Infinity;
  let time = -1;
  for (let lag = 2; lag < chains.length - 3 && even + odd > 0; lag += 2) {
    smallestPair = Math.min(smallestPair, even + odd);
    time += 2 * smallestPair;
    [even, odd] = autocorrelations(chains, lag);
  }
  // The half pair and the floor steady the estimate for antithetic chains.
  if (even > 0 || even + odd >= 0) time += even;
  return draws / Math.max(time, 1 / Math.log10(draws));
}

/** At `lag` and the next, in one pass. */
function autocorrelations(
  { deviations, length, within, total }: CentredChains,
  lag: number,
): [number, number] {
  let here = 0;
  let next = 0;
  for (let from = 0; from < deviations.length; from += length) {
    let previous = 0;
    for (let i = from, end = from + length - lag; i < end; i++) {
      const value = deviations[i];
      const later = deviations[i + lag];
      here += value * later;
      next += previous * later;
      previous = value;
    }
  }
  return [1 - (within - here / deviations.length) / total, 1 - (within - next / deviations.length) / total];
}
