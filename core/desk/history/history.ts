import type { Panel } from '../../market/panel.ts';
import type { Forecast } from '../../forecast/forecast.ts';
import { innerProduct } from '../../numerics/lists.ts';
import { quadraticForm } from '../../numerics/small-matrix.ts';
import { plainWeightsOf } from '../../portfolio/plain-weights.ts';
import type { Database } from '../../store/database.ts';
import { findDecision } from '../../store/decisions.ts';
import { listForecasts } from '../../store/forecasts.ts';
import { loadPanel } from '../../store/market-data.ts';
import { findPortfolio } from '../../store/portfolios.ts';
import type { HistoryEntry, Outcome } from '../reports.ts';

/** Each asset's return over the horizon, or NaN where a gap reaches across either end of it. */
function returnsAfter(
  panel: Panel,
  { asOf, horizon, assets }: Forecast,
): { date: string; returns: number[] } | null {
  const start = panel.dates.lastIndexOf(asOf);
  const date = panel.dates[start + horizon];
  if (start < 0 || !date) return null;
  const series = new Map(panel.assets.map((asset, i) => [asset, panel.returns[i]]));
  const returns = assets.map((asset) => {
    const days = series.get(asset)?.subarray(start, start + horizon + 1);
    if (!days || Number.isNaN(days[0] + days[horizon])) return NaN;
    return days.subarray(1).reduce((total, value) => total + (value || 0), 0);
  });
  return { date, returns };
}

function outcomeOf(panel: Panel, forecast: Forecast, weights: number[], volatility: number): Outcome | null {
  const after = returnsAfter(panel, forecast);
  if (!after) return null;
  const held = after.returns.map((value, i) => (weights[i] === 0 ? 0 : value));
  const portfolioReturn = innerProduct(weights, held);
  if (Number.isNaN(portfolioReturn)) return null;
  return { ...after, portfolioReturn, score: volatility > 0 ? portfolioReturn / volatility : null };
}

export function historyOf(db: Database, portfolio: string, limit: number): HistoryEntry[] {
  const owner = findPortfolio(db, portfolio);
  if (!owner) return [];
  const panel = loadPanel(db, portfolio);
  return listForecasts(db, owner.id, limit).map(({ id, createdAt, start, forecast }) => {
    const { asOf, model, horizon, warnings, covariance } = forecast;
    const decision = findDecision(db, id);
    const { weights, volatility } = decision ?? forecast.plainWeights ?? plainWeightsOf(forecast);
    const portfolioVolatility = volatility ?? Math.sqrt(quadraticForm(covariance, weights));
    const assets = decision?.assets ?? forecast.assets;
    return {
      id,
      asOf,
      createdAt,
      model,
      start,
      horizon,
      warnings,
      assets,
      weights,
      portfolioVolatility,
      converged: forecast.convergence?.converged ?? null,
      volatility: assets.map((_, i) => forecast.volatility.at(i)?.value ?? NaN),
      cash: decision?.cash ?? 0,
      weightsSource: !decision ? 'minimum-variance' : decision.path === null ? 'kept' : 'exported',
      outcome: outcomeOf(panel, { ...forecast, assets }, weights, portfolioVolatility),
    };
  });
}
