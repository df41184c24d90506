import { type Series, seriesList } from '../../numerics/series.ts';
import type { Position } from '../position.ts';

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
    const { days, z, pull, correlations, transition } = position;
    // First the log density's downward slope and its curvature in e.
    position.writeScore(slope, asset, 0, days);
    precision.set(correlations.inverse[asset][asset]);
    for (let k = 0; k < z.length; k++) {
      const [loading, pullK] = [correlations.loadings[k][asset], pull[k]];
      for (let t = 0; t < days - 1; t++) slope[t] -= loading[t] * pullK[t];
      for (let l = 0; l < z.length; l++) {
        const [stiffness, other, zL] = [transition.stiffness[k][l], correlations.loadings[l][asset], z[l]];
        for (let t = 0; t < days - 1; t++) {
          slope[t] += stiffness * loading[t] * zL[t];
          precision[t] += stiffness * loading[t] * other[t];
        }
      }
    }
    const [e, inverseVolatility] = [position.e[asset], position.inverseVolatility[asset]];
    for (let t = 0; t < days; t++) {
      mean[t] = (e[t] - slope[t] / precision[t]) / inverseVolatility[t];
      precision[t] *= inverseVolatility[t] * inverseVolatility[t];
    }
  }
}
