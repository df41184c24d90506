import type { Forecast } from '../../forecast/forecast.ts';
import { listed } from '../../format.ts';
import type { Panel } from '../../market/panel.ts';
import { daysBetween, LONGEST_HOLIDAY } from '../../portfolio/calendar.ts';
import { namesIn } from '../../portfolio/format/constraints.ts';
import { type AllocationSettings, overlayAllocation } from '../../portfolio/settings.ts';

export interface Stopped {
  asset: string;
  lastDate: string;
}

/** The forecast's assets that have been without a price for longer than any holiday, while others have one. */
export function stoppedAssets({ assets, dates, returns }: Panel, forecast: Forecast): Stopped[] {
  const end = dates.findLastIndex((date) => date <= forecast.asOf);
  const stopped = forecast.assets.flatMap((asset) => {
    const last = returns[assets.indexOf(asset)]?.findLastIndex(
      (value, t) => t <= end && !Number.isNaN(value),
    );
    const lastDate = last >= 0 ? dates[last] : forecast.asOf;
    return daysBetween(lastDate, forecast.asOf) > LONGEST_HOLIDAY ? { asset, lastDate } : [];
  });
  return stopped.length < forecast.assets.length ? stopped : [];
}

/** Nobody can buy such an asset, so it gets no weight, unless the user has given it limits of its own. */
export function withoutStopped(settings: AllocationSettings, stopped: Stopped[]) {
  const named = namesIn(settings.constraints, 'asset');
  const unnamed = stopped.filter(({ asset }) => !named.includes(asset));
  const bounded = stopped.filter(
    ({ asset }) => named.includes(asset) && !settings.constraints?.excluded?.includes(asset),
  );
  const say = (some: Stopped[], effect: string) =>
    some.length > 0
      ? `There has been no price for ${listed(some.map(({ asset, lastDate }) => `${asset} since ${lastDate}`))}. ${effect}`
      : [];
  return {
    settings:
      unnamed.length > 0
        ? overlayAllocation(settings, { constraints: { excluded: unnamed.map(({ asset }) => asset) } })
        : settings,
    warnings: [
      say(unnamed, 'An asset that has stopped trading gets no weight. To keep one, give it bounds.'),
      say(bounded, 'Your bounds apply, but the risk of such an asset is out of date.'),
    ].flat(),
  };
}
