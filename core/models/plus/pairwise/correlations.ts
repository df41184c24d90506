import { correlationOf } from '../../../numerics/fisher.ts';
import { sum } from '../../../numerics/lists.ts';
import type { Model } from '../../mrsv/model.ts';
import type { Observations } from '../../../forecast/observations.ts';
import { Correlations } from '../../mrsv/sampler/correlations.ts';
import {
  dot,
  newSeries,
  type Series,
  seriesList,
  seriesOf,
  setAffine,
  setInnerProduct,
  setProduct,
  setWeightedSum,
  sumOfDays,
} from '../../../numerics/series.ts';
import type { TrainingWindow } from './averages.ts';
import { pastAverage } from '../../../numerics/moving-average.ts';
import { learnWeights } from './mixing.ts';

const OF_MEASURES = [2, 8, 32, 128];
const OF_RETURNS = [32, 128];
/** In deviations. One jump should not set a correlation for months. */
const LARGEST_SHOCK = 4;

/** Per moving pair: a correlation for each day and for tomorrow. */
type Part = Series[];

function returnPart({ pairs }: Model, shocks: Float64Array[], halfLife: number): Part {
  const clipped = shocks.map((series) =>
    series.map((e) => Math.min(Math.max(e, -LARGEST_SHOCK), LARGEST_SHOCK)),
  );
  const product = (i: number, j: number) =>
    pastAverage(
      clipped[i].map((e, t) => e * clipped[j][t]),
      halfLife,
      Number(i === j),
    );
  const own = clipped.map((_, asset) => product(asset, asset));
  return pairs.map(({ i, j }) => {
    const rho = product(i, j);
    for (let t = 0; t < rho.length; t++) rho[t] /= Math.sqrt(own[i][t] * own[j][t]) || 1;
    return rho;
  });
}

function partsOf(model: Model, { w, days }: Observations, shocks: Float64Array[]): Part[] {
  const fromReturns = OF_RETURNS.map((halfLife) => returnPart(model, shocks, halfLife));
  const slowest = fromReturns[fromReturns.length - 1];
  const measures = w.map((series) => series.map(correlationOf));
  const realized = OF_MEASURES.map((halfLife) =>
    measures.map((series, pair) => {
      const rho = pastAverage(series, halfLife, NaN);
      for (let t = 0; t <= days && Number.isNaN(rho[t]); t++) rho[t] = slowest[pair][t];
      return rho;
    }),
  );
  // Independence and perfect correlation let the mix correct a bias in either direction.
  const constant = (value: number) => model.pairs.map(() => newSeries(days + 1).fill(value));
  return [...realized, ...fromReturns, constant(0), constant(1)];
}

/** Pairs measured on different days need not fit together. Shrinks the part until they do on every day. */
function makeValid(part: Part, { pairs }: Model, matrices: Correlations, from: number, to: number): void {
  for (let shrinkage = 1e-5; ; shrinkage = Math.min(4 * shrinkage, 0.1)) {
    pairs.forEach(({ i, j }, pair) => {
      setAffine(part[pair], 1 - shrinkage, part[pair], 0, from, to);
      setAffine(matrices.rho[i][j], 1, part[pair], 0, from, to);
    });
    if (matrices.decompose(from, to)) return;
  }
}

/**
 * The covariance of the standardized returns, as `scale` times a correlation for each pair and day.
 * Only days on which every asset has a return count towards it.
 */
export function blendCorrelations(
  model: Model,
  data: Observations,
  shocks: Float64Array[],
  training: TrainingWindow,
): { scale: number; rho: Series[] } {
  const { from, to } = training;
  const matrices = new Correlations({ ...model, factors: 0 }, to + 1);
  const parts = partsOf(model, data, shocks);
  for (const part of parts) makeValid(part, model, matrices, from, to + 1);
  const ofPair = model.pairs.map((_, pair) => parts.map((part) => part[pair]));
  const counted = seriesOf(
    training.weights.map((weight, t) => (shocks.some((e) => Number.isNaN(e[t])) ? 0 : weight)),
  );
  const e = shocks.map((series) => seriesOf(series.map((value) => value || 0)));
  const u = seriesList(model.assets, to + 1);
  const [seen, expected] = seriesList(2, to + 1);

  const mix = (weights: number[]) => {
    const scale = sum(weights);
    const shares = weights.map((weight) => weight / scale);
    model.pairs.forEach(({ i, j }, pair) =>
      setWeightedSum(matrices.rho[i][j], shares, ofPair[pair], from, to + 1),
    );
    return scale;
  };
  const weights = learnWeights(parts.length, (current) => {
    const scale = mix(current);
    if (!matrices.decompose(from, to)) throw new Error('A mix of valid correlation matrices was not valid.');
    const { inverse, clusterOf } = matrices;
    u.forEach((score, asset) => setInnerProduct(score, inverse[asset], e, clusterOf[asset], from, to));
    const weigh = (i: number, j: number) => {
      setProduct(seen, 1 / scale, u[i], u[j], from, to);
      setProduct(seen, 1, seen, counted, from, to);
      setProduct(expected, 1, inverse[i][j], counted, from, to);
    };
    const diagonal = { seen: 0, expected: 0 };
    u.forEach((_, asset) => {
      weigh(asset, asset);
      diagonal.seen += sumOfDays(seen, from, to);
      diagonal.expected += sumOfDays(expected, from, to);
    });
    const sums = parts.map(() => ({ ...diagonal }));
    model.pairs.forEach(({ i, j }, pair) => {
      weigh(i, j);
      ofPair[pair].forEach((rho, k) => {
        sums[k].seen += 2 * dot(seen, rho, from, to);
        sums[k].expected += 2 * dot(expected, rho, from, to);
      });
    });
    return sums.map((each) => ({ ...each, seen: Math.max(each.seen, 0) }));
  });
  return { scale: mix(weights), rho: model.pairs.map(({ i, j }) => matrices.rho[i][j]) };
}
