import { join } from 'node:path';
import { readSheet } from 'read-excel-file/node';
import type { WeightsReport } from '../../core/desk/api.ts';
import type { Assembled } from '../assemble.ts';
import { PageDriver } from './page.ts';
import { findThreadFiles, startTeamThread } from './threads.ts';

/** Names the check that begins, and returns what reports that it passed. Whatever throws meanwhile fails it. */
export type Begin = (name: string) => (finding: string) => void;

/** It runs all the code of a full fit, and need not converge. */
const SHORT_FIT = { burnIn: 100, draws: 100 };

const TOLERANCE = 1e-8;

const isNear = (value: unknown, wanted: number) =>
  typeof value === 'number' && Math.abs(value - wanted) <= TOLERANCE;

function ensure(holds: boolean, reason: string): void {
  if (!holds) throw new Error(reason);
}

/** The limit is halfway from equal weights to the largest free one, so it can be met and must bind. */
async function solveUnderLimit(page: PageDriver, portfolio: string): Promise<WeightsReport> {
  const free = await page.call('weights', { portfolio, uncertainty: false });
  const maxWeight = (1 / free.assets.length + Math.max(...free.weights)) / 2;
  // Under a limit, this objective needs the linear solver, which is a package of its own.
  const objective = { kind: 'target-volatility' as const, targetVolatility: free.risk.annualVolatility };
  await page.call('weights', {
    portfolio,
    settings: { objective, constraints: { maxWeight } },
    uncertainty: false,
  });
  const limited = await page.call('weights', { portfolio, settings: { constraints: { maxWeight } } });
  const { weights, binding } = limited;
  const total = weights.reduce((sum, weight) => sum + weight);
  ensure(isNear(total, 1), `The weights sum to ${total}.`);
  ensure(
    binding.length > 0 && isNear(Math.max(...weights), maxWeight),
    `The largest weight is ${Math.max(...weights)}, where the limit is ${maxWeight}.`,
  );
  return limited;
}

async function compareWorkbook(path: string, { assets, weights }: WeightsReport): Promise<void> {
  const [, ...rows] = await readSheet(path, 'Weights');
  assets.forEach((asset, i) => {
    const [name, weight] = rows[i] ?? [];
    ensure(name === asset && isNear(weight, weights[i]), `The workbook lacks the weight of ${asset}.`);
  });
}

/** A morning in small. `open` gives the app on a scratch database, and the workbook goes into `folder`. */
export async function runChecks(begin: Begin, open: () => Assembled, folder: string): Promise<void> {
  begin('Thread files')(findThreadFiles());

  let pass = begin('Thread team');
  pass(await startTeamThread());

  pass = begin('Window');
  const { window, backend, close } = open();
  const page = new PageDriver(window.webContents);
  await page.load('.first-run');
  ensure((await page.call('portfolios', {})).length === 0, 'The database is not a new one.');
  pass('the page loaded, and opened a new database');

  pass = begin('Import');
  const { portfolio, assets, days } = await page.call('importSample', {});
  pass(`the sample has ${assets.length} assets over ${days} days`);

  pass = begin('Fit');
  const { forecast } = await page.call('forecast', { portfolio, settings: SHORT_FIT });
  ensure(
    forecast.volatility.every(({ value }) => value > 0 && Number.isFinite(value)),
    'A forecast volatility is not a positive number.',
  );
  pass(`${forecast.model} made a forecast as of ${forecast.asOf}`);

  pass = begin('Weights');
  const limited = await solveUnderLimit(page, portfolio);
  pass(`they sum to 100% under a binding limit of ${(100 * Math.max(...limited.weights)).toFixed(1)}%`);

  pass = begin('Export');
  const workbook = join(folder, 'weights.xlsx');
  const { handle } = backend.files.grant(workbook, 'write');
  await page.call('export', { portfolio, settings: limited.settings, path: handle });
  await compareWorkbook(workbook, limited);
  pass('the workbook reads back with the same weights');

  pass = begin('Display');
  const shown = await page.load('td.weight');
  ensure(shown.length === assets.length, `The page shows ${shown.length} weights.`);
  pass(`the page shows the ${shown.length} weights of the stored forecast`);

  pass = begin('Closing');
  await close();
  pass('the threads ended, and the database closed');
}
