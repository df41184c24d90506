import { expect, it } from 'vitest';
import { admit } from '../../core/desk/sizing/admit.ts';
import { admitForecast } from '../../core/desk/sizing/forecast.ts';
import { namingTheDefault } from '../../core/forecast/default-model.ts';
import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { machineWith, sizedJob } from '../desk/sizing/workloads.ts';
import { simulateHeavy } from '../models/classical/simulate.ts';
import { forecastWith } from '../support/forecasting.ts';

const NAMED = /--model mrsv-plus/;

it('names the default when pairs take more memory than there is, but not when little else would fit', () => {
  const refusal = (job) => () => admit(job, machineWith(0.05));
  expect(refusal(sizedJob(200, 2500, { model: 'mrsv-l1-s' }))).toThrow(NAMED);
  const backtest = { models: ['mrsv-plus', 'crsv', 'cm-iewma'], days: 100 };
  expect(refusal(sizedJob(200, 2500, {}, { backtest }))).toThrow(/The memory of crsv grows.*--models/);
  for (const job of [sizedJob(200, 2500), sizedJob(4, 2500, { model: 'mrsv-l1-s' })])
    expect(refusal(job)).toThrow(/new portfolio\.$/);
});

it('offers no saving of memory that the model would then refuse', () => {
  const refusal = (assets, model) => () => admit(sizedJob(assets, 2500, { model }), machineWith(200));
  expect(refusal(501, 'ewma')).toThrow(/^EWMA remembers.*--model mrsv-plus/);
  expect(refusal(400, 'dcc')).toThrow(/--window/);
  expect(refusal(900, 'dcc')).toThrow(/would fit with \d+ of the assets/);
  for (const model of ['ledoit-wolf', 'cm-iewma'])
    admit(sizedJob(2000, 2500, { model }, { storedValues: 2 * 2000 * 2500 }), machineWith(8));
});

it('names the default before a fit of many minutes', () => {
  const warningsAt = (assets) => {
    const warnings = [];
    const context = { onProgress: (progress) => warnings.push(...(progress.warnings ?? [])) };
    admitForecast(sizedJob(assets, 2500, { model: 'msv' }), machineWith(64, 2), context).onStart(undefined);
    return warnings;
  };
  expect([warningsAt(9), warningsAt(60)]).toEqual([[], [expect.stringMatching(NAMED)]]);
});

it.each(['mrsv-l1-s', 'crsv', 'dcc'])(
  '%s names the default for an asset with too few returns',
  async (model) => {
    const { panel } = simulateHeavy(3, 100, 1);
    panel.returns[1].fill(NaN, 0, 97);
    await expect(forecastWith(panel, { model })).rejects.toThrow(/has 3 daily returns.*--model mrsv-plus/);
  },
);

it('names the default after a fit that did not converge, unless the user cut it short or chose the default', async () => {
  const forecast = namingTheDefault(async () => ({
    forecast: {
      convergence: { converged: false, message: 'Not converged.' },
      warnings: ['Not converged.', 'Other.'],
    },
  }));
  const run = async (choices) =>
    (await forecast({ settings: modelSettingsSchema.parse(choices) }, {})).forecast;
  const { convergence, warnings } = await run({ model: 'msv' });
  expect(convergence.message).toMatch(NAMED);
  expect(warnings).toEqual([convergence.message, 'Other.']);
  for (const choices of [{}, { model: 'msv', draws: 10 }])
    expect((await run(choices)).warnings[0]).toBe('Not converged.');
});
