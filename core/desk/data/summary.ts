import type { Panel } from '../../market/panel.ts';
import { knownCount } from '../../numerics/lists.ts';
import type { CoverageMap, DataSummary } from '../reports.ts';

export function summarise({ assets, dates, returns, realizedVariance }: Panel): DataSummary {
  return {
    assets,
    firstDate: dates[0] ?? null,
    lastDate: dates.at(-1) ?? null,
    days: dates.length,
    coverage: assets.map((asset, i) => ({
      asset,
      returns: knownCount(returns[i]),
      realizedVariances: knownCount(realizedVariance[i]),
    })),
  };
}

export function coverageMapOf({ assets, dates, returns, realizedVariance }: Panel): CoverageMap {
  const has = (value: number) => Number(!Number.isNaN(value));
  const days = returns.map((series, i) =>
    Uint8Array.from(series, (value, t) => has(value) + 2 * has(realizedVariance[i][t])),
  );
  return { assets, dates, days };
}
