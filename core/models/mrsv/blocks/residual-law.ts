import { addProduct, copy, type Series, seriesList } from '../../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';

/**
 * The Gaussian law of one asset's y_t − m_t, given the other assets' returns and the volatilities.
 * Under leverage tomorrow's volatility says something about it too.
 */
export class ResidualLaw {
  readonly mean: Series;
  readonly precision: Series;
  private readonly position: Position;
  private readonly slope: Series;

  constructor(position: Position) {
    this.position = position;
    [this.mean, this.precision, this.slope] = seriesList(3, position.days);
  }

  condition(asset: number): void {
    const { position, mean, precision, slope } = this;
    const { days, z, zLinear, correlations, transition } = position;
    // First the log density's downward slope and its curvature in e.
    position.writeScore(slope, asset, 0, days);
    copy(precision, correlations.inverse[asset][asset], 0, days);
    z.forEach((_, k) => {
      const loading = correlations.loadings[k][asset];
      addProduct(slope, -1, loading, zLinear[k], 0, days - 1);
      transition.zPrecision[k].forEach((weight, l) => {
        addProduct(slope, weight, loading, z[l], 0, days - 1);
        addProduct(precision, weight, loading, correlations.loadings[l][asset], 0, days - 1);
      });
    });
    const e = position.e[asset];
    const inverseVolatility = position.inverseVolatility[asset];
    for (let t = 0; t < days; t++) {
      const scaled = precision[t] * inverseVolatility[t];
      mean[t] = (e[t] * precision[t] - slope[t]) / scaled;
      precision[t] = scaled * inverseVolatility[t];
    }
  }
}
