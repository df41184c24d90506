import * as z from 'zod';
import { modelSettingsSchema } from '../../forecast/settings.ts';
import {
  allocationSettingsSchema,
  type AllocationChanges,
  type AllocationSettings,
} from '../../portfolio/settings.ts';
import { overlay } from '../../overlay.ts';
import { overlayPriors, priorChoicesSchema } from './priors.ts';

const { model, window, horizon, seed, chains, draws, burnIn, zeroPairs, independentGroups } =
  modelSettingsSchema.shape;

/** Only what the user chose, without defaults, so that one set of choices can be laid over another. */
export const forecastSettingsSchema = z
  .strictObject({
    /** Left out, every asset of the portfolio. */
    assets: z.array(z.string().min(1)).min(1),
    model: model.unwrap(),
    window: window.unwrap(),
    horizon: horizon.unwrap(),
    seed: seed.unwrap(),
    chains: chains.unwrap(),
    draws,
    burnIn,
    priors: priorChoicesSchema,
    zeroPairs: zeroPairs.unwrap(),
    independentGroups: independentGroups.unwrap(),
  })
  .partial();

export type ForecastSettings = z.output<typeof forecastSettingsSchema>;

export const portfolioSettingsSchema = z.strictObject({
  forecast: forecastSettingsSchema.default({}),
  allocation: allocationSettingsSchema.default({}),
});

export type PortfolioSettings = z.output<typeof portfolioSettingsSchema>;

/** Priors merge number by number. Any other choice, a list too, replaces the one beneath. */
export function overlayForecast(base: ForecastSettings, changes: ForecastSettings): ForecastSettings {
  return overlay(base, { ...changes, priors: overlayPriors(base.priors, changes.priors) });
}

/** Entries of one name merge field by field. */
function overlayNamed<Entry extends object>(key: keyof Entry, base: Entry[] = [], changes: Entry[] = []) {
  const merged = new Map<unknown, Entry>();
  for (const entry of [...base, ...changes])
    merged.set(entry[key], overlay(merged.get(entry[key]) ?? ({} as Entry), entry));
  return [...merged.values()];
}

function without<Settings extends object>(
  settings: Settings,
  drops: (key: string, value: unknown) => boolean,
) {
  return Object.fromEntries(
    Object.entries(settings).filter(([key, value]) => !drops(key, value)),
  ) as Settings;
}

const isBlank = (_: string, value: unknown) =>
  typeof value === 'object' && Object.keys(value ?? {}).length === 0;

/** Field by field, bounds by name and side, and exclusions add up: only `lift` removes a saved constraint. */
export function overlayAllocation(
  saved: AllocationSettings,
  { lift = [], ...changes }: AllocationChanges,
): AllocationSettings {
  const isLifted = (key: string) => lift.some((name) => name === key || name === 'all');
  const base = without(saved, isLifted);
  const [under, over] = [without(base.constraints ?? {}, isLifted), changes.constraints ?? {}];
  const constraints = {
    ...overlay(under, over),
    assetBounds: overlayNamed('asset', under.assetBounds, over.assetBounds),
    groupBounds: overlayNamed('group', under.groupBounds, over.groupBounds),
    excluded: [...new Set([...(under.excluded ?? []), ...(over.excluded ?? [])])],
  };
  const lotSizes = overlayNamed('asset', base.lotSizes, changes.lotSizes);
  return without(
    { ...overlay(base, changes), constraints: without(constraints, isBlank), lotSizes },
    isBlank,
  );
}
