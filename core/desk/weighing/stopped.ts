import type { Forecast } from '../../forecast/forecast.ts';
import type { Panel } from '../../market/panel.ts';
import { cutAsOf, selectAssets } from '../../market/select.ts';
import { type Stopped, stoppedAssets } from '../../market/stopped.ts';
import { namesIn } from '../../portfolio/format/constraints.ts';
import { type AllocationSettings, overlayAllocation } from '../../portfolio/settings.ts';
import { noPriceFor } from '../forecasting/left-out.ts';

/** Those of the forecast's assets that had stopped trading by its day. Releases up to 0.2.0 did not leave them out. */
export function stoppedIn(panel: Panel, { assets, asOf }: Forecast): Stopped[] {
  const known = assets.filter((asset) => panel.assets.includes(asset));
  return known.length > 0 && panel.dates[0] <= asOf
    ? stoppedAssets(cutAsOf(selectAssets(panel, known), asOf))
    : [];
}

/** Nobody can buy such an asset, so it gets no weight, unless the user has given it limits of its own. */
export function withoutStopped(settings: AllocationSettings, stopped: Stopped[]) {
  const named = namesIn(settings.constraints, 'asset');
  const unnamed = stopped.filter(({ asset }) => !named.includes(asset));
  const bounded = stopped.filter(
    ({ asset }) => named.includes(asset) && !settings.constraints?.excluded?.includes(asset),
  );
  const say = (some: Stopped[], effect: string) => (some.length > 0 ? `${noPriceFor(some)} ${effect}` : []);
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
