// Records name these runs. Add new ones freely, but leave the names and inputs of the old as they are.
import * as z from 'zod';
import { calls, deskAt } from './product.ts';
import { fieldsOf, shapeOf } from './shapes.ts';
import { ANY_AGE, EARLIER_DAY, PERIOD } from './workspace.ts';

const BRIEF = { chains: 2, draws: 20, burnIn: 10 };

const inputFields = (schema) => fieldsOf(z.toJSONSchema(schema, { io: 'input' }));

export const observeInputs = () =>
  Object.fromEntries(Object.entries(calls).map(([name, { input }]) => [name, inputFields(input)]));

async function dataCalls(call, { sample, prices, book }) {
  await call('importSample');
  await call('import', { paths: [sample, ...book] });
  for (const name of ['dataSummary', 'data', 'returns', 'coverageMap']) await call(name);
  const portfolio = 'Split';
  await call('import, with findings', { portfolio, paths: [prices] });
  const { findings } = await call('check', { portfolio });
  await call('fix', { portfolio, apply: [findings.flatMap(({ fixes }) => fixes)[0].id] });
  await call('import, again', { portfolio, paths: [sample] });
  const [newest] = await call('imports', { portfolio });
  await call('undoImport', { portfolio, id: newest.id });
  const positions = [
    { asset: 'SIM-BANK', shares: 400, price: 50, lotSize: 10 },
    { asset: 'SIM-SOFT', value: 20_000 },
    { asset: 'OTHER', weight: 0.1 },
  ];
  await call('saveHoldings', { portfolio, holdings: { positions, cash: 1000 } });
  await call('holdings', { portfolio });
  await call('saveGroups', { groups: await call('groups') });
}

async function forecastCalls(call, { path, sample }) {
  await call('defaults');
  await call('models');
  await call('latestForecast, none');
  const allocation = { objective: { kind: 'minimum-variance' }, constraints: { longOnly: true } };
  await call('saveSettings', { settings: { forecast: BRIEF, allocation } });
  await call('settings');
  await call('forecast, classical', { asOf: EARLIER_DAY, settings: { model: 'ewma' } });
  await call('forecast', { paths: [sample] });
  await call('latestForecast');
  await call('weights', { keep: true });
  await call('export', { path: path('weights.xlsx') });
  await call('clipboard');
  await call('history');
  await call('latestBacktest, none');
  const backtest = { models: ['ewma', 'har', 'equal'], days: 30, periods: [PERIOD] };
  await call('backtest', { backtest, tracks: true });
  await call('latestBacktest');
  await call('exportBacktest', { path: path('backtest.csv') });
}

async function upkeepCalls(call, { path, sample }) {
  await call('saveRoutine', { folder: sample, exportPath: path('routine.csv') });
  await call('routine');
  await call('folderMark');
  await call('runRoutine', { staleDays: ANY_AGE, acceptUnconverged: true, settleSeconds: 0 });
  await call('createPortfolio', { portfolio: 'New' });
  await call('renamePortfolio', { portfolio: 'New', name: 'Newer' });
  await call('deletePortfolio', { portfolio: 'Newer' });
  await call('exportPortfolio', { path: path('moved.mrsv') });
  await call('importPortfolio', { portfolio: 'Moved', path: path('moved.mrsv') });
  await call('portfolios');
  await call('backup', { path: path('backup.sqlite') });
}

/** The shape of each call's result. A run is named by its call, and by what sets it apart after a comma. */
export async function observeResults(space) {
  const desk = deskAt(space.path('desk.sqlite'), space.sample);
  const results = {};
  async function call(run, input = {}) {
    const result = await desk.call(run.split(',')[0], input);
    results[run] = shapeOf(result);
    return result;
  }
  try {
    for (const each of [dataCalls, forecastCalls, upkeepCalls]) await each(call, space);
  } finally {
    desk.close();
  }
  return results;
}
