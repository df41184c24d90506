import * as z from 'zod';
import { modelSettingsSchema } from '../models/settings.ts';
import { allocationSettingsSchema } from '../portfolio/objective.ts';

const { model, window, horizon, seed, chains, draws, burnIn, priors, zeroPairs, independentGroups } =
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
    priors: priors.unwrap(),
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

/** `base` with the choices that `changes` makes. An undefined value is no choice. */
export function overlay<Settings extends object>(base: Settings, changes: Settings): Settings {
  const chosen = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(chosen) };
}
