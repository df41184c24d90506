import { returnDrawCount, studentDraws } from '../../forecast/draws.ts';
import type { DayAhead, Interval } from '../../forecast/forecast.ts';
import { choleskyOf, gramOf, matrixOf, productsOf } from '../../numerics/dense.ts';
import { meanOf } from '../../numerics/lists.ts';
import { Z_95 } from '../../numerics/normal.ts';
import { pairsOf } from '../../numerics/pairs.ts';
import { Random } from '../../numerics/random.ts';
import { seriesList } from '../../numerics/series.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { Outlook } from '../sv/outlook.ts';
import { type Basis, SHARPE_DEVIATION } from '../wide/basis.ts';
import { limitOf, marginOf } from '../wide/correlation-paths.ts';
import type { Covariances, Request, Source } from '../wide/covariances.ts';
import type { MovingFactors } from '../wide/factors.ts';
import { correlatedTerms, unweighted } from '../wide/terms.ts';
import { movedTogether } from '../wide/twins.ts';
import { overlaid, type Volatilities } from './volatilities.ts';

/** Of the log variance of an asset that is too new to be sampled. It spans a factor of five in volatility. */
const NEW_DEVIATION = 0.8;

export interface OutlookInput extends Request {
  basis: Basis;
  /** Without them there are no intervals. */
  volatilities?: Volatilities;
  seed: number;
  brief?: boolean;
}

export type WideOutlook = Pick<Outlook, 'forecast'> & {
  forecast: Pick<Covariances, 'synchronised'>;
  detail: Omit<Outlook['detail'], 'paths'>;
};

/**
 * Per day ahead: each asset's log variance by the chains, or by regression if it is not sampled. Sampling noise must
 * not tell exact twins apart.
 */
export const sampledLogVariances = (
  { regressed, exactTwins }: Pick<Basis, 'regressed' | 'exactTwins'>,
  { logVariances, positions }: Volatilities,
) =>
  regressed.map((others, day) =>
    movedTogether(overlaid(others, logVariances[day], positions), others, exactTwins),
  );

/** The factors' correlation around the sampled volatilities. */
export const factorSource = (factors: MovingFactors, logVariances: number[][]): Source => ({
  sumOn: (day) => unweighted(correlatedTerms(factors, (i) => Math.exp(logVariances[day][i] / 2))),
});

/** Log-normal variances, with these means. */
export function volatilityIntervals(
  variances: number[],
  day: number,
  volatilities?: Volatilities,
): Interval[] {
  const deviations = volatilities
    ? overlaid(
        variances.map(() => NEW_DEVIATION),
        volatilities.deviations[day],
        volatilities.positions,
      )
    : variances.map(() => 0);
  return variances.map((variance, i) => {
    const value = Math.sqrt(variance);
    const [median, margin] = [
      value * Math.exp(-(deviations[i] ** 2) / 4),
      Math.exp((Z_95 * deviations[i]) / 2),
    ];
    return { value, lower: median / margin, upper: median * margin };
  });
}

function correlationIntervals(covariance: number[][], margin: number): Interval[] {
  return pairsOf(covariance.length).map(({ i, j }) => {
    const value = covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j]);
    const width = value === 0 ? 0 : margin;
    return { value, lower: limitOf(value, -width), upper: limitOf(value, width) };
  });
}

/** The correlation of a Wishart draw around the forecast, with one of the chains' draws of the volatilities. */
function covarianceDraws(
  covariance: number[][],
  days: number,
  { draws, positions }: Volatilities,
  random: Random,
) {
  const size = covariance.length;
  const degrees = Math.max(days, 2 * size);
  const lower = choleskyOf(matrixOf(covariance))!;
  const means = positions.map((_, i) => meanOf(draws.map((draw) => Math.exp(draw[i]))));
  return draws.map((draw) =>
    inWorkspace(() => {
      // The transpose of Bartlett's triangle.
      const triangle = seriesList(size, size);
      triangle.forEach((row, i) => {
        row[i] = Math.sqrt(2 * random.gamma((degrees - i) / 2));
        for (let j = i + 1; j < size; j++) row[j] = random.normal();
      });
      const wishart = gramOf(productsOf(lower, triangle));
      const own = draw.map((value, i) => Math.exp(value) / means[i]);
      const ratios = overlaid(
        covariance.map(() => 1),
        own,
        positions,
      );
      const scale = wishart.map((row, i) => Math.sqrt((ratios[i] * covariance[i][i]) / row[i]));
      const cells = new Float32Array(size * size);
      for (let i = 0; i < size; i++)
        for (let j = 0; j < size; j++) cells[i * size + j] = wishart[i][j] * (scale[i] * scale[j]);
      return cells;
    }),
  );
}

/** Adds the means, the intervals and the draws. */
export function outlookOf({ covariance, synchronised, days }: Covariances, input: OutlookInput): WideOutlook {
  const { basis, volatilities, horizon, keepsMatrices, seed, brief } = input;
  const mean = basis.mean.map((value) => horizon * value);
  const margin = volatilities ? marginOf(basis.correlationDays) : 0;
  const daysAhead = days.map((day, d): DayAhead => ({
    mean: basis.mean,
    covariance: day.covariance,
    volatility: volatilityIntervals(day.variances, d, volatilities),
    correlation: correlationIntervals(day.covariance, margin),
  }));
  const draws = returnDrawCount(mean.length, brief);
  return {
    forecast: {
      mean,
      covariance,
      volatility: daysAhead[0].volatility,
      // A new asset's few returns would make its mean look certain.
      meanSd: basis.meanSd.map((sd, i) =>
        basis.newMoves[i] === null ? sd : SHARPE_DEVIATION * daysAhead[0].volatility[i].value,
      ),
      ...(synchronised && { synchronised }),
    },
    detail: {
      daysAhead,
      returnDraws: studentDraws({ mean, covariance }, { degrees: basis.degrees, horizon }, draws, seed),
      covarianceDraws:
        volatilities && keepsMatrices && !brief
          ? covarianceDraws(covariance, basis.correlationDays, volatilities, new Random(seed, 2))
          : [],
    },
  };
}
