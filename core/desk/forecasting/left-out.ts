import type { Forecast } from '../../forecast/forecast.ts';
import { listed } from '../../format.ts';
import { knownSpan, type Panel } from '../../market/panel.ts';
import { selectAssets } from '../../market/select.ts';
import { stoppedAssets } from '../../market/stopped.ts';
import { only } from '../../numerics/lists.ts';

export type LeftOut = NonNullable<Forecast['leftOut']>;

/** The assets that have no return in the window, or have stopped trading, in the panel's order. */
export function leftOutOf(panel: Panel, window: number): LeftOut {
  const { assets, dates, returns } = panel;
  const lastDays = returns.map((series) => knownSpan(series)[1]);
  const inWindow = assets.filter((_, i) => lastDays[i] >= Math.max(dates.length - window, 0));
  const trading = new Set(inWindow);
  for (const { asset } of stoppedAssets(selectAssets(panel, inWindow))) trading.delete(asset);
  return assets.flatMap((asset, i) =>
    trading.has(asset) ? [] : { asset, lastDate: dates[lastDays[i]] ?? null },
  );
}

export const noPriceFor = (stopped: LeftOut) =>
  `There has been no price for ${listed(stopped.map(({ asset, lastDate }) => `${asset} since ${lastDate}`))}.`;

export function leftOutWarnings(leftOut: LeftOut): string[] {
  const stopped = leftOut.filter(({ lastDate }) => lastDate !== null);
  const empty = leftOut.flatMap(({ asset, lastDate }) => (lastDate === null ? asset : []));
  const effect = 'is left out of the forecast, and gets no weight unless you give it bounds.';
  return [
    ...only(stopped.length, `${noPriceFor(stopped)} An asset that has stopped trading ${effect}`),
    ...only(empty.length, `There are no returns for ${listed(empty)}. An asset without any ${effect}`),
  ];
}
