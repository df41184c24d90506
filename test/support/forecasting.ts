import assert from 'node:assert';
import { Matrix } from 'ml-matrix';
import { isPositiveDefinite } from './mrsv/reference.ts';
import { lastDays } from '../../core/market/select.ts';
import { modelFor } from '../../core/models/registry.ts';
import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { sampleFolder } from '../../workers/locations.ts';
import { readPanel } from './real-data.ts';

export async function forecastWith(panel, choices = {}, { memory = undefined, ...context } = {}) {
  const settings = modelSettingsSchema.parse(choices);
  return (await modelFor(settings.model)).forecast(
    { panel, settings, memory },
    { runner: inlineRunner, ...context },
  );
}

/** The end of the simulated sample. */
export async function samplePanel(assets, days) {
  const { assets: names } = await readPanel(sampleFolder);
  return lastDays(await readPanel(sampleFolder, names.slice(0, assets)), days);
}

/** Every number is finite and every covariance positive definite. */
export function expectSound({ forecast, detail }) {
  const summaries = Object.values(detail.parameters).flat();
  const intervals = detail.daysAhead.flatMap((day) => [...day.volatility, ...day.correlation]);
  const numbers = [
    [...forecast.mean, ...forecast.meanSd],
    summaries.flatMap(({ mean, sd, lower, upper }) => [mean, sd, lower, upper]),
    intervals.flatMap(({ value, lower, upper }) => [value, lower, upper]),
    ...detail.returnDraws,
    ...(detail.paths ? [...detail.paths.volatility, ...detail.paths.correlation] : []).map(
      ({ upper }) => upper,
    ),
  ];
  assert(
    numbers.every((values) => values.every(Number.isFinite)),
    'a number is not finite',
  );
  for (const { covariance } of [forecast, ...detail.daysAhead]) {
    assert(isPositiveDefinite(new Matrix(covariance)), 'a covariance is not positive definite');
  }
}
