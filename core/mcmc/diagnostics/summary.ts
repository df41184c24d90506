import { indicesTo, knownMean } from '../../numerics/lists.ts';
import { centre, effectiveSize, scaleReduction } from './mixing.ts';
import { ascendingOrder, fold, normalScores, quantile } from '../../numerics/ranks.ts';

/** A diagnostic is null where it cannot be computed. */
export interface ParameterSummary {
  name: string;
  mean: number;
  sd: number;
  lower: number;
  upper: number;
  /** Bulk effective sample size. */
  ess: number | null;
  essTail: number | null;
  rhat: number | null;
  /** Sweeps per effective draw. */
  inefficiency: number | null;
}

/** Half a shorter chain has too few lags for Geyer's sum. */
const MIN_DRAWS = 12;
const FEWEST_BATCHES = 8;

/** Every draw: first the half chains end to end, then the middle draws that chains of odd length leave over. */
interface Pooled {
  values: Float64Array;
  halfLength: number;
  /** How many of the values belong to half chains. */
  splitCount: number;
  diagnosable: boolean;
  mean: number;
  sd: number;
}

/**
 * The mean, deviation, 95% interval and rank-normalised split diagnostics of one or more equally long chains.
 * The diagnostics are null for draws that are constant, not finite, or fewer than 12 a chain.
 */
export function summarise(name: string, chains: ArrayLike<number>[], sweepsPerDraw = 1): ParameterSummary {
  const pooled = pool(chains);
  const { values, mean, sd } = pooled;
  const order = ascendingOrder(values);
  const { ess, essTail, rhat } = diagnose(pooled, order);
  const lower = quantile(values, order, 0.025);
  const upper = quantile(values, order, 0.975);
  const inefficiency = ess === null ? null : (sweepsPerDraw * values.length) / ess;
  return { name, mean, sd, lower, upper, ess, essTail, rhat, inefficiency };
}

/** The Monte Carlo standard error of the mean of all draws. Null where `summarise` has no diagnostics. */
export function meanStandardError(chains: ArrayLike<number>[]): number | null {
  const { values, halfLength, splitCount, diagnosable, sd } = pool(chains);
  const ess = diagnosable ? effectiveSize(centre(values.subarray(0, splitCount), halfLength)) : null;
  return ess === null ? null : sd / Math.sqrt(ess);
}

/** The same error from the means of a few long batches. It is rough, but a faint, slow drift cannot hide from it. */
export function batchStandardError(chains: Float64Array[]): number {
  const each = Math.max(Math.ceil(FEWEST_BATCHES / chains.length), 2);
  const length = Math.floor(chains[0].length / each);
  const means = Float64Array.from(
    chains.flatMap((chain) =>
      indicesTo(each).map((n) => knownMean(chain.subarray(n * length, (n + 1) * length))),
    ),
  );
  const mean = knownMean(means);
  return Math.sqrt(knownMean(means.map((value) => (value - mean) ** 2)) / (means.length - 1));
}

function diagnose(pooled: Pooled, order: Int32Array): Pick<ParameterSummary, 'ess' | 'essTail' | 'rhat'> {
  const { values, halfLength, splitCount } = pooled;
  if (!pooled.diagnosable) return { ess: null, essTail: null, rhat: null };
  const bulk = centre(normalScores(values, order, splitCount), halfLength);
  const folded = fold(values, order);
  const bulkRhat = scaleReduction(bulk);
  const foldedRhat = scaleReduction(
    centre(normalScores(folded.values, folded.order, splitCount), halfLength),
  );
  const lowTail = effectiveSizeBelow(pooled, quantile(values, order, 0.05));
  const highTail = effectiveSizeBelow(pooled, quantile(values, order, 0.95));
  return {
    ess: effectiveSize(bulk),
    essTail: lowTail === null || highTail === null ? null : Math.min(lowTail, highTail),
    rhat: bulkRhat === null ? null : Math.max(bulkRhat, foldedRhat ?? bulkRhat),
  };
}

function effectiveSizeBelow({ values, halfLength, splitCount }: Pooled, limit: number): number | null {
  const isBelow = new Float64Array(splitCount);
  for (let i = 0; i < splitCount; i++) if (values[i] <= limit) isBelow[i] = 1;
  return effectiveSize(centre(isBelow, halfLength));
}

function pool(chains: ArrayLike<number>[]): Pooled {
  const length = chains.length > 0 ? chains[0].length : 0;
  if (length === 0 || chains.some((chain) => chain.length !== length)) {
    throw new RangeError('A summary needs one or more chains, equally long and not empty.');
  }
  const halfLength = Math.floor(length / 2);
  const splitCount = 2 * halfLength * chains.length;
  const values = new Float64Array(length * chains.length);
  for (const [index, chain] of chains.entries()) {
    const from = 2 * halfLength * index;
    for (let i = 0; i < halfLength; i++) {
      values[from + i] = chain[i];
      values[from + halfLength + i] = chain[length - halfLength + i];
    }
    if (length % 2 === 1) values[splitCount + index] = chain[halfLength];
  }

  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  const mean = values[0] + sum / values.length;
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) ** 2;
  const sd = Math.sqrt(squares / Math.max(values.length - 1, 1));
  return {
    values,
    halfLength,
    splitCount,
    diagnosable: length >= MIN_DRAWS && sd > 0 && sd < Infinity,
    mean,
    sd,
  };
}
