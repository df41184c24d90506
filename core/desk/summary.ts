import type { Panel } from '../market/panel.ts';
import { countObserved } from '../market/select.ts';
import type { DataSummary } from './reports.ts';

export function summarise({ assets, dates, returns, realizedVariance }: Panel): DataSummary {
  return {
    assets,
    firstDate: dates[0] ?? null,
    lastDate: dates.at(-1) ?? null,
    days: dates.length,
    coverage: assets.map((asset, i) => ({
      asset,
      returns: countObserved(returns[i]),
      realizedVariances: countObserved(realizedVariance[i]),
    })),
  };
}
