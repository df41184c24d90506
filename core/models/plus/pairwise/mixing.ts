const STEPS = 60;
/** No part drops out altogether, which keeps every mix positive definite. */
const LEAST_WEIGHT = 1e-4;

/** For each part P of a mix Σ, summed over past days: y'Σ⁻¹PΣ⁻¹y, and the value tr(Σ⁻¹P) that Σ expects of it. */
export type Evidence = (weights: number[]) => { seen: number; expected: number }[];

/**
 * Positive weights that raise the Gaussian likelihood of past returns. Each step crosses to the far side of a
 * bound that touches it (majorise–equalise), so it never lowers it. The weights need not sum to one, and so learn the scale as well.
 */
export function learnWeights(parts: number, evidence: Evidence): number[] {
  let weights = new Array<number>(parts).fill(1 / parts);
  for (let step = 0; step < STEPS; step++) {
    const sums = evidence(weights);
    weights = weights.map((weight, k) =>
      sums[k].expected > 0 ? Math.max((weight * sums[k].seen) / sums[k].expected, LEAST_WEIGHT) : weight,
    );
  }
  return weights;
}
