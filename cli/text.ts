import type { Output, WeightsReport } from '../core/desk/api.ts';
import { describeObjective } from '../core/portfolio/objective.ts';
import { percent, table } from './layout.ts';

export function modelsText(models: Output<'models'>, standard: string): string {
  const rows = models.map(({ id, label }) => [id, id === standard ? `${label}, the default` : label]);
  return `${table([['Id', 'Model'], ...rows], 2)}

MSV uses daily returns alone. MRSV adds realized measures, and L adds leverage: any
number of factors, or all, with the spectral (S) or the Cholesky (C) root.
An id may have one ending: -const (constant mean), -ar1mean, -ar1corr (AR(1) mean
or correlations), -ar1 (both) or -const-ar1corr.`;
}

export function weightsText(report: WeightsReport): string {
  const holdings = report.assets.map((asset, i) => [asset, percent(100 * report.weights[i])]);
  if (report.objective.kind === 'target-return') holdings.push(['Cash', percent(100 * report.cash)]);
  return [
    `${describeObjective(report.objective)}, as of ${report.asOf}`,
    table([['Asset', 'Weight'], ...holdings]),
    table([
      ['Daily volatility', percent(report.volatility, 3)],
      ['Daily mean return', percent(report.expectedReturn, 3)],
      ['Gross exposure', percent(100 * report.grossExposure, 1)],
    ]),
  ].join('\n\n');
}
