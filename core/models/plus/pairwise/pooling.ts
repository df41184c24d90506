import { Matrix, solve } from 'ml-matrix';
import { studentDraws } from '../../../forecast/draws.ts';
import type { DayAhead, Forecast, ForecastDetail, Interval } from '../../../forecast/forecast.ts';
import { correlationOf, fisherOf } from '../../../numerics/fisher.ts';
import { lowerFactor, transposed } from '../../../numerics/small-matrix.ts';
import { sum } from '../../../numerics/lists.ts';
import { pairsOf } from '../../../numerics/pairs.ts';
import type { Task } from '../../../tasks.ts';
import type { Blend } from './blend.ts';

export interface PoolingInput extends Pick<ForecastDetail, 'daysAhead' | 'covarianceDraws'> {
  /** The sampled model's forecast. */
  base: Pick<Forecast, 'mean' | 'covariance' | 'horizon'>;
  blend: Blend;
  draws: number;
  seed: number;
}

export interface Pooled extends Pick<ForecastDetail, 'daysAhead' | 'returnDraws' | 'covarianceDraws'> {
  covariance: number[][];
}

const volatilitiesOf = (covariance: number[][]) => covariance.map((row, a) => Math.sqrt(row[a]));

/** The intervals keep their width, as a ratio for a volatility and on the scale of g for a correlation. */
function withCovariance(day: DayAhead, covariance: number[][]): DayAhead {
  const volatilities = volatilitiesOf(covariance);
  const scaled = ({ value, lower, upper }: Interval, to: number) => ({
    value: to,
    lower: (lower * to) / value,
    upper: (upper * to) / value,
  });
  const shifted = ({ value, lower, upper }: Interval, to: number) => {
    const move = (limit: number) => correlationOf(fisherOf(limit) - fisherOf(value) + fisherOf(to));
    return { value: to, lower: move(lower), upper: move(upper) };
  };
  return {
    mean: day.mean,
    covariance,
    volatility: day.volatility.map((interval, a) => scaled(interval, volatilities[a])),
    correlation: pairsOf(covariance.length).map(({ i, j }, pair) =>
      shifted(day.correlation[pair], covariance[i][j] / (volatilities[i] * volatilities[j])),
    ),
  };
}

/** The sampled model's draws of the covariance, carried over so that they centre on the pooled one. */
function carriedDraws({ base, covarianceDraws }: PoolingInput, covariance: number[][]): Float32Array[] {
  const size = covariance.length;
  const [from, to] = [base.covariance, covariance].map((matrix) => transposed(lowerFactor(matrix)));
  const map = solve(from, to);
  return covarianceDraws.map((draw) => {
    const carried = map
      .transpose()
      .mmul(Matrix.from1DArray(size, size, draw))
      .mmul(map);
    return Float32Array.from(carried.transpose().add(carried).div(2).to1DArray());
  });
}

/**
 * Half the blend and half the sampled model. Only the blend has learned its scale from past errors,
 * so the model is first brought to the blend's average volatility.
 * Later days follow the model's term structure.
 */
export const poolingTask: Task<PoolingInput, Pooled> = {
  name: 'plus pooling',
  run(input) {
    const { base, blend } = input;
    const tomorrow = volatilitiesOf(input.daysAhead[0].covariance);
    const logRatios = volatilitiesOf(blend.covariance).map((volatility, a) =>
      Math.log(volatility / tomorrow[a]),
    );
    const scale = Math.exp((2 * sum(logRatios)) / logRatios.length);
    const daysAhead = input.daysAhead.map((day) => {
      const growth = volatilitiesOf(day.covariance).map((volatility, a) => volatility / tomorrow[a]);
      const pooled = day.covariance.map((row, a) =>
        row.map((value, b) => (scale * value + blend.covariance[a][b] * (growth[a] * growth[b])) / 2),
      );
      return withCovariance(day, pooled);
    });
    const days = daysAhead.slice(0, base.horizon);
    const covariance = base.covariance.map((row, a) =>
      row.map((_, b) => days.reduce((total, day) => total + day.covariance[a][b], 0)),
    );
    return {
      covariance,
      daysAhead,
      returnDraws: studentDraws(
        { mean: base.mean, covariance },
        { degrees: blend.degrees, horizon: base.horizon },
        input.draws,
        input.seed,
      ),
      covarianceDraws: carriedDraws(input, covariance),
    };
  },
};
