import * as z from 'zod';
import { modelSettingsSchema } from '../../forecast/settings.ts';
import { allocationSettingsSchema } from '../../portfolio/settings.ts';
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
