import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import readExcelFile from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { pairNames } from '../../core/numerics/pairs.ts';
import { modelFor } from '../../core/models/registry.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { ASSETS, dateOf, returnsCsv } from '../desk/fixtures.ts';
import { commandLine } from './fixtures.ts';

const UNCONVERGED = 'The fit has not converged.';

/** The real sampler, on runs far too short to converge. */
async function shortRuns() {
  const cli = commandLine({ forecasterFor: modelFor, runner: inlineRunner });
  await cli.mrsv('settings', '--model', 'mrsv-l1-s', '--draws', '20', '--burn-in', '20', '--chains', '2');
  return cli;
}

it('lists models that all exist, the default among them', async () => {
  const { mrsv, json } = await shortRuns();
  const { models, default: standard } = await json('models');
  expect(models).toContainEqual({ id: standard, label: 'MRSV-plus' });
  const { out } = await mrsv('models');
  for (const { id } of models) expect(out).toContain(`\n${(await modelFor(id)).id} `);
});

it('says wherever the numbers appear that the fit is unconverged and fell back to MSV', async () => {
  const { mrsv, json, pair, path } = await shortRuns();
  const outputs = [(await mrsv('forecast', pair(0, 70)[0])).out];
  for (const command of ['forecast', 'weights']) {
    const cached = await json(command);
    expect(cached).toMatchObject({ start: 'cached', model: 'msv', convergence: { converged: false } });
    outputs.push(cached.warnings.join(), (await mrsv(command)).out);
  }
  for (const name of ['w.csv', 'w.xlsx']) await mrsv('weights', '--out', path(name));
  const rows = parse(readFileSync(path('w.csv')), { columns: true });
  expect(rows.map(({ model, converged }) => [model, converged])).toEqual(Array(4).fill(['msv', 'false']));
  const sheets = await readExcelFile(path('w.xlsx'));
  expect(sheets[0].data[0]).toContain('Fit not converged');
  outputs.push(rows[0].warnings, ...sheets.map(({ data }) => data.flat().join()));

  const warm = await json('weights', pair(70, 71)[0]);
  expect(warm).toMatchObject({ start: 'warm', model: 'msv' });
  for (const output of [...outputs, warm.warnings.join()]) {
    expect(output).toContain(UNCONVERGED);
    expect(output).toContain('daily returns alone');
  }
  const measured = await json('forecast', ...pair(0, 71));
  expect(measured).toMatchObject({ start: 'cold', model: 'mrsv-l1-s' });
  expect(measured.warnings.join()).not.toContain('daily returns alone');
});

it('prints the days ahead and the parameters that the JSON holds', async () => {
  const { mrsv, json, pair } = await shortRuns();
  const { daysAhead, parameters } = await json('forecast', ...pair(0, 70), '--horizon', '3');
  const { out } = await mrsv('forecast', '--horizon', '3', '--parameters');
  const figures = (start) =>
    out
      .match(new RegExp(`^${start}(.*)$`, 'm'))[1]
      .match(/-?[\d.]+/g)
      .map(Number);
  expect(out).toMatch(/summed\sover all 3 days/);
  expect(figures('3  (?=.*\\()')).toEqual(
    daysAhead[2].volatility.flatMap(({ value, lower, upper }) =>
      [value, lower, upper].map((each) => expect.closeTo(each, 2)),
    ),
  );
  expect(out).not.toMatch(/^4 /m);
  const digits = { mean: 4, sd: 4, lower: 4, upper: 4, inefficiency: 1, ess: 0, essTail: 0, rhat: 3 };
  expect(figures('phi +BBB')).toEqual(
    Object.entries(digits).map(([field, places]) => expect.closeTo(parameters.phi[1][field], places)),
  );
  expect(out.trimEnd()).toMatch(/has not converged.*provisional\.$/);
});

it('adds bands and draws as plain arrays, and keeps a zero pair at zero in them', async () => {
  const { mrsv, json, pair } = await shortRuns();
  await mrsv('settings', '--zero-pair', 'AAA,BBB');
  await mrsv('import', ...pair(0, 70));
  const plain = await json('forecast', pair(70, 71)[0]);
  expect([plain.paths, plain.returnDraws]).toEqual([undefined, undefined]);
  expect(plain.warnings.filter((warning) => /no realized variance/.test(warning))).toHaveLength(1);

  const { paths, returnDraws, covarianceDraws, covariance, daysAhead } = JSON.parse(
    (await mrsv('forecast', '--path-bands', '--predictive-draws')).out,
  );
  expect(paths.dates.at(-1)).toBe(dateOf(70));
  expect(paths.volatility.map(({ name }) => name)).toEqual(ASSETS);
  expect(paths.volatility[0].realized.slice(69)).toEqual([expect.any(Number), null]);
  expect(paths.correlation.map(({ name }) => pairNames(ASSETS).indexOf(name))).toEqual([1, 2]);
  expect([covariance[1][0], covarianceDraws[0][1][0], daysAhead[0].correlation[0].upper]).toEqual([0, 0, 0]);
  ASSETS.forEach((_, i) => {
    const squares = returnDraws.reduce((total, draw) => total + draw[i] ** 2, 0);
    expect(Math.abs(Math.log(squares / returnDraws.length / covariance[i][i]))).toBeLessThan(0.25);
  });
});

it('refits when a gap just before the window is filled', async () => {
  const { json, file } = await shortRuns();
  const halted = file('halted.csv', returnsCsv(0, 70).replace(new RegExp(`(${dateOf(9)}),[^,]*`), '$1,'));
  const before = await json('forecast', halted, '--window', '60');
  const after = await json('forecast', file('filled.csv', returnsCsv(9, 10)), '--window', '60');
  expect([before.start, after.start]).toEqual(['cold', 'warm']);
});
