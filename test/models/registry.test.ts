import { spawnSync } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { expect, it } from 'vitest';
import { describeModels, listModels } from '../../core/models/registry.ts';
import { scratch } from '../desk/fixtures.ts';
import { forecastWith, samplePanel } from '../support/forecasting.ts';
import { sampleDays } from '../support/sample-days.ts';
import { sourceWithToyModel } from '../support/toy-model.ts';

const models = await listModels();

it('describes the models that it lists, and on request those that it does not', async () => {
  const described = await describeModels(['mrsv-l3-c-const', 'dcc', 'no-such-model']);
  expect(structuredClone(described).map(({ id }) => id)).toEqual([
    ...models.map(({ id }) => id),
    'mrsv-l3-c-const',
  ]);
  expect([described[0].label, described.at(-1).label]).toEqual(['MRSV-plus', 'MRSV-L3-C (constant mean)']);
  for (const { id, label } of described) expect(label).not.toBe(id);
});

it.each(models)('$id does as its descriptor says', async ({ id, isSampled, needs, parameters, cost }) => {
  const panel = await samplePanel(3, 100);
  const choices = { model: id, chains: 1, draws: 10, burnIn: 0 };
  const { forecast, detail } = await forecastWith(panel, choices);
  expect(Object.keys(parameters)).toEqual(expect.arrayContaining(Object.keys(detail.parameters)));
  expect(forecast.convergence !== null).toBe(isSampled);
  expect('sampling' in cost({ assets: 3, days: 100, pairs: 3, linkedPairs: 3 })).toBe(isSampled);

  for (const series of [...panel.realizedVariance, ...panel.realizedCorrelation]) series.fill(NaN);
  const found = await forecastWith(panel, choices).then(
    (bare) =>
      bare.forecast.covariance[0][0] === forecast.covariance[0][0] ? 'returns' : 'realized-measures',
    () => 'realized-matrices',
  );
  expect(found).toBe(needs);
});

it("keeps each rival's id to its own file and the registry", () => {
  const sources = globSync('{core,workers,host,electron,renderer,cli}/**/*.{ts,tsx}').map((file) =>
    file.split(sep).join('/'),
  );
  const rivals = models.map(({ id }) => id).filter((id) => !/^mr?sv/.test(id));
  expect(rivals.length).toBeGreaterThan(4);
  for (const id of rivals) {
    const naming = sources.filter((file) =>
      new RegExp(`['"\`/]${id}\\b|\\b${id}:|\\.${id}\\b`).test(readFileSync(file, 'utf8')),
    );
    expect(naming.filter((file) => !file.startsWith(`core/models/${id}`))).toEqual([
      'core/models/registry.ts',
    ]);
  }
});

it('takes a new model by one descriptor and one line', () => {
  const { folder, path } = scratch();
  const command = sourceWithToyModel(folder);
  const mrsv = (args, env = {}) =>
    spawnSync(process.execPath, [command, ...args, '--db', path('desk.sqlite'), '--json'], {
      encoding: 'utf8',
      env: { ...process.env, ...env },
    });
  expect(JSON.parse(mrsv(['models']).stdout).models.at(-1)).toMatchObject({ id: 'toy', label: 'Toy' });

  const files = sampleDays(path('days'), 0, 90);
  const backtest = JSON.parse(mrsv(['backtest', ...files, '--days', '3', '--draws', '10']).stdout);
  const returns = JSON.parse(mrsv(['data']).stdout).returns.slice(0, 87);
  const secondMoment = returns.reduce((total, [a, b]) => total + a * b, 0) / 87;
  expect(backtest.models.toy.covariance[0][0][1]).toBeCloseTo(secondMoment, 10);

  // 3 assets over 90 days are 90·12·13 / (2242·63·19) of the paper's work, so its stated million seconds are 5,232.
  expect(mrsv(['forecast', '--model', 'toy']).stderr).toContain('Estimated time: 61 min to 2.2 h.');
  expect(mrsv(['forecast', '--model', 'toy', '--cold'], { MRSV_MEMORY_GB: '0.01' }).stderr).toContain(
    'needs about',
  );
});
