import type { Forecast } from '../forecast/forecast.ts';
import { quadraticForm } from '../numerics/small-matrix.ts';
import { minimumVarianceWeights } from './optimise/closed-forms.ts';

/** The minimum-variance weights without constraints, and their volatility in percent over the horizon. */
export interface PlainWeights {
  weights: number[];
  volatility: number;
}

export function plainWeightsOf({ covariance, synchronised }: Forecast): PlainWeights {
  const weights = minimumVarianceWeights(synchronised ?? covariance);
  return { weights, volatility: Math.sqrt(quadraticForm(covariance, weights)) };
}
