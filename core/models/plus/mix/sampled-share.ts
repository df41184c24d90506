/** The share of the chains in each log variance, beside the regression's, and the evidence behind it. It is stored. */
export interface SampledShare {
  share: number;
  information: number;
}

export const USUAL_SHARE: SampledShare = { share: 0.4, information: 30 };

const HALF_LIFE = 250;
/** In forecast variances. */
const LARGEST_ERROR = 25;
/** The assets of one day share much of their error, so a day counts as no more than so many of them. */
const MOST_ASSETS = 10;

/** `sampled` is NaN where the chains say nothing. */
export const pooledLogVariances = (regressed: number[], sampled: number[], share: number) =>
  regressed.map((value, i) => value + (share * (sampled[i] - value) || 0));

/** One step of Newton's method on the likelihood of the variances `seen`, with older evidence fading. */
export function learnShare(
  { share, information }: SampledShare,
  sampled: number[],
  { regressed, seen }: { regressed: number[]; seen: number[] },
): SampledShare {
  const pooled = pooledLogVariances(regressed, sampled, share);
  const weight = Math.min(MOST_ASSETS / seen.length, 1) / 2;
  const fading = 0.5 ** (1 / HALF_LIFE);
  let [score, total] = [0, fading * information + (1 - fading) * USUAL_SHARE.information];
  seen.forEach((variance, i) => {
    const [gap, ratio] = [sampled[i] - regressed[i], Math.min(variance / Math.exp(pooled[i]), LARGEST_ERROR)];
    if (Number.isNaN(gap + ratio)) return;
    score += weight * gap * (ratio - 1);
    total += weight * gap * gap;
  });
  return { share: Math.min(Math.max(share + score / total, 0), 1), information: total };
}
