import type { Forecast } from '../../forecast/forecast.ts';
import type { Panel } from '../../market/panel.ts';
import { indicesTo, meanOf, sum } from '../../numerics/lists.ts';
import { Random } from '../../numerics/random.ts';
import type { Draws } from '../../portfolio/allocate.ts';
import type { AllocationSettings } from '../../portfolio/settings.ts';
import type { LeftOut } from '../forecasting/left-out.ts';

const LAST_RETURNS = 250;
const FEWEST_RETURNS = 20;
/** Of the other assets' mean variance. A price that stood still before it stopped must not pass for riskless. */
const LEAST_OWN_VARIANCE = 0.05;

/** A holding that cannot be sold still takes up part of the portfolio, and bounds are how a user says so. */
export const keptByBounds = (leftOut: LeftOut = [], { constraints }: AllocationSettings): string[] =>
  leftOut
    .map(({ asset }) => asset)
    .filter(
      (name) =>
        constraints?.assetBounds?.some(({ asset }) => asset === name) &&
        !constraints.excluded?.includes(name),
    );

/** An asset's return as `beta` times the mean return of the forecast's assets, plus a part of its own. */
interface Exposure {
  beta: number;
  /** Daily. */
  ownVariance: number;
}

/** By regression on its last returns. With too few, it moves with the others and has as much risk again. */
function exposureOf({ assets, dates, returns }: Panel, forecast: Forecast, asset: string): Exposure {
  const own = returns[assets.indexOf(asset)];
  const others = forecast.assets.flatMap((name) => returns[assets.indexOf(name)] ?? []);
  const days = indicesTo(dates.length)
    .filter((t) => dates[t] <= forecast.asOf && !Number.isNaN(own[t]))
    .slice(-LAST_RETURNS);
  const usual = meanOf(forecast.covariance.map((row, i) => row[i])) / forecast.horizon;
  const market = days.map((t) => meanOf(others.map((series) => series[t] || 0)));
  const beta = sum(days.map((t, k) => own[t] * market[k])) / sum(market.map((value) => value ** 2));
  if (days.length < FEWEST_RETURNS || !Number.isFinite(beta)) return { beta: 1, ownVariance: usual };
  const residual = meanOf(days.map((t, k) => (own[t] - beta * market[k]) ** 2));
  return { beta, ownVariance: Math.max(residual, LEAST_OWN_VARIANCE * usual) };
}

/** It is positive definite if the matrix is. */
function bordered(matrix: number[][], exposures: Exposure[], horizon: number): number[][] {
  const withMean = matrix.map(meanOf);
  const ofMean = meanOf(withMean);
  return [
    ...matrix.map((row, i) => [...row, ...exposures.map(({ beta }) => beta * withMean[i])]),
    ...exposures.map(({ beta, ownVariance }, k) => [
      ...withMean.map((value) => beta * value),
      ...exposures.map((other, l) => beta * other.beta * ofMean + (k === l ? horizon * ownVariance : 0)),
    ]),
  ];
}

function drawsWith(
  { returnDraws, covarianceDraws }: Draws,
  { assets, horizon }: Forecast,
  exposures: Exposure[],
): Draws {
  const random = new Random(1);
  const market = Array.from(returnDraws[0] ?? [], (_, n) => meanOf(returnDraws.map((draws) => draws[n])));
  const rowsIn = (cells: Float32Array) =>
    assets.map((_, i) => [...cells.subarray(i * assets.length, (i + 1) * assets.length)]);
  return {
    returnDraws: [
      ...returnDraws,
      ...exposures.map(({ beta, ownVariance }) =>
        Float32Array.from(
          market,
          (value) => beta * value + Math.sqrt(horizon * ownVariance) * random.normal(),
        ),
      ),
    ],
    covarianceDraws: covarianceDraws.map((cells) =>
      Float32Array.from(bordered(rowsIn(cells), exposures, horizon).flat()),
    ),
  };
}

/** For each asset that the forecast leaves out and the portfolio still has. */
export const exposuresOf = (panel: Panel, forecast: Forecast): Map<string, Exposure> =>
  new Map(
    (forecast.leftOut ?? [])
      .filter(({ asset }) => panel.assets.includes(asset))
      .map(({ asset }) => [asset, exposureOf(panel, forecast, asset)]),
  );

/** The forecast and its draws with these assets after its own. They are expected to earn nothing. */
export function withAssets(
  forecast: Forecast,
  draws: Draws | null,
  added: [asset: string, Exposure][],
): { forecast: Forecast; draws: Draws | null } {
  if (added.length === 0) return { forecast, draws };
  const { assets, horizon, synchronised } = forecast;
  const exposures = added.map(([, exposure]) => exposure);
  const covariance = bordered(forecast.covariance, exposures, horizon);
  const volatilities = added.map((_, k) =>
    Math.sqrt(covariance[assets.length + k][assets.length + k] / horizon),
  );
  return {
    forecast: {
      ...forecast,
      assets: [...assets, ...added.map(([asset]) => asset)],
      mean: [...forecast.mean, ...added.map(() => 0)],
      meanSd: [...forecast.meanSd, ...added.map(() => 0)],
      volatility: [
        ...forecast.volatility,
        ...volatilities.map((value) => ({ value, lower: value, upper: value })),
      ],
      covariance,
      synchronised: synchronised && bordered(synchronised, exposures, horizon),
    },
    draws: draws && drawsWith(draws, forecast, exposures),
  };
}
