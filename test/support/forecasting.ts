import { lastDays } from '../../core/market/select.ts';
import { forecasterFor } from '../../core/models/registry.ts';
import { modelSettingsSchema } from '../../core/models/settings.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { sampleFolder } from '../../workers/locations.ts';
import { readPanel } from './real-data.ts';

export function forecastWith(panel, choices = {}, { memory = undefined, ...context } = {}) {
  const settings = modelSettingsSchema.parse(choices);
  return forecasterFor(settings.model).forecast(
    { panel, settings, memory },
    { runner: inlineRunner, ...context },
  );
}

/** The end of the simulated sample. */
export async function samplePanel(assets, days) {
  const { assets: names } = await readPanel(sampleFolder);
  return lastDays(await readPanel(sampleFolder, names.slice(0, assets)), days);
}
