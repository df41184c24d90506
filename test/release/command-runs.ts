// Records name these runs. Add new ones freely, but leave the names and flags of the old as they are.
import { appendFileSync, readFileSync } from 'node:fs';
import { headerOf, layoutOf } from './exports.ts';
import { shapeOf } from './shapes.ts';
import { ANY_AGE, EARLIER_DAY, PERIOD } from './workspace.ts';

const words = (text) => text.split(' ');

/** Far too few to converge, which status 4 relies on. */
const BRIEF = words('--chains 2 --draws 20 --burn-in 10');
const STRUCTURE = words('--prior phi.a=20 --prior kappa=100 --zero-pair SIM-BANK,SIM-OIL');
const CONSTRAINTS = words(
  '--long-only --min-weight 1% --max-weight 90% --asset-bound SIM-BANK=2%:10% --group-bound Energy=5%:80% ' +
    '--max-gross 150% --max-turnover 150% --cost-bps 5 --holding-days 10 --risk-aversion 4 ' +
    '--value 100000 --lot-size 10 --lot-size SIM-OIL=5',
);
const BACKTEST = words(`--days 30 --period ${PERIOD.from}:${PERIOD.to} --models ewma,har,equal`);

async function dataRuns({ json, sample, prices }) {
  await json('models', ['models']);
  await json('import, preview', ['import', sample, '--preview']);
  await json('import', ['import', sample]);
  await json('data', ['data']);
  const split = ['--portfolio', 'Split'];
  await json('import, with findings', ['import', prices, ...split]);
  const { findings } = await json('check', ['check', ...split]);
  await json('check, fixed', ['check', '--apply', findings.flatMap(({ fixes }) => fixes)[0].id, ...split]);
}

async function forecastRuns({ json, sample }) {
  const all = words('--parameters --path-bands --predictive-draws');
  for (const model of ['mrsv-l1-s', 'mrsv-plus', 'msv', 'crsv', 'dcc', 'heavy', 'har', 'ewma'])
    await json(`forecast, ${model}`, ['forecast', '--model', model, ...BRIEF, ...all]);
  const chosen = words(`--model mrsv-lfull-c-ar1 --horizon 5 --as-of ${EARLIER_DAY} --portfolio Other`);
  await json('forecast, with files and priors', ['forecast', sample, ...chosen, ...BRIEF, ...STRUCTURE]);
}

async function weightsRuns({ json, book, path, seen, run }) {
  async function weights(name, flags) {
    await json(`weights, ${name}`, ['weights', ...BRIEF, ...flags, '--out', path('weights.xlsx')]);
    seen.workbooks[`weights, ${name}`] = await layoutOf('weights', path('weights.xlsx'));
  }
  await weights('minimum variance', []);
  await weights('classical model', words('--model ewma'));
  await weights('market prices', words('--model ewma --portfolio Split --value 100000'));
  await json('weights, equal risk', ['weights', ...BRIEF, ...words('--objective equal-risk')]);
  await json('weights, excluding', ['weights', ...BRIEF, ...words('--exclude SIM-OIL --no-uncertainty')]);
  await json('weights, target return', ['weights', ...BRIEF, ...words('--target-return 0.05 --risk-free 2')]);
  await json('import, holdings, groups and rates', ['import', ...book]);
  await weights('target volatility', words('--target-volatility 10'));
  await weights('holdings and constraints', CONSTRAINTS);

  await json('weights, to CSV', ['weights', ...BRIEF, '--out', path('weights.csv')]);
  seen.headers['weights CSV'] = headerOf(readFileSync(path('weights.csv'), 'utf8'), ',');
  seen.headers['weights --tsv'] = headerOf((await run(['weights', ...BRIEF, '--tsv'])).out, '\t');
}

async function backtestRuns({ json, path, seen, prices }) {
  await json('backtest', ['backtest', ...BACKTEST, '--out', path('backtest.xlsx')]);
  seen.workbooks.backtest = await layoutOf('backtest', path('backtest.xlsx'));
  const sampled = words(
    '--days 3 --models mrsv-l1-s,ewma --against ewma --draws 10 --burn-in 10 --targets 0.05',
  );
  await json('backtest, sampled', ['backtest', ...sampled, '--out', path('backtest.csv')]);
  seen.headers['backtest CSV'] = headerOf(readFileSync(path('backtest.csv'), 'utf8'), ',');
  const unsuited = words('--days 3 --models ewma,har --portfolio Prices');
  await json('backtest, with files and a skipped model', ['backtest', prices, ...unsuited]);
}

async function refreshRuns({ json, path, sample }) {
  const routine = ['--watch', sample, '--export', path('routine.csv')];
  const chosen = words(
    '--model mrsv-l1-s --assets SIM-BANK,SIM-SOFT,SIM-OIL --window 100 --horizon 2 --seed 3',
  );
  await json('settings, none', ['settings']);
  await json('settings', ['settings', ...chosen, ...BRIEF, ...STRUCTURE, ...CONSTRAINTS, ...routine]);
  const refresh = words('refresh --settle-seconds 0');
  const anyAge = ['--stale-days', String(ANY_AGE)];
  await json('refresh, stale', [...refresh, '--accept-unconverged']);
  await json('refresh, unconverged', [...refresh, ...anyAge]);
  await json('refresh, done', [...refresh, ...anyAge, '--accept-unconverged']);

  let writer;
  const grow = () => (appendFileSync(path('sample/returns.csv'), '\n'), (writer = setImmediate(grow)));
  grow();
  await json('refresh, unsettled', refresh).finally(() => clearImmediate(writer));
}

async function storageRuns({ json, path }) {
  await json('export-portfolio', ['export-portfolio', path('moved.mrsv')]);
  await json('import-portfolio', ['import-portfolio', path('moved.mrsv'), '--portfolio', 'Moved']);
  await json('backup', ['backup', path('backup.sqlite')]);
  await json('restore', ['restore', path('backup.sqlite')]);
}

async function failingRuns({ run, path, seen }) {
  const status = async (name, args, options?) => (seen.statuses[name] = (await run(args, options)).status);
  await status('unknown command', ['nonsense']);
  await status('unknown flag', ['data', '--nonsense']);
  await status('unknown model', words('forecast --model nonsense'));
  await status('missing file', ['import', path('missing.csv')]);
  await status('impossible constraints', words('weights --model ewma --max-weight 10%'));
  await status('refresh without a watched folder', words('refresh --portfolio Other'));
  // The first progress report shows that the fit is under way and listening for Ctrl+C.
  await status('cancelled', ['forecast', '--cold', ...BRIEF], { onStderr: () => process.emit('SIGINT') });
}

/** Runs every command but `serve`, and gives what a script would find in their output and files. */
export async function observeRuns(space) {
  const seen = { json: {}, statuses: {}, workbooks: {}, headers: {} };
  async function json(name, args) {
    const { status, out, err } = await space.run([...args, '--json']);
    if (!out) throw new Error(`"${name}" printed no JSON and exited with ${status}: ${err}`);
    const result = JSON.parse(out);
    seen.json[name] = shapeOf(result);
    seen.statuses[name] = status;
    return result;
  }
  await json('demo', ['demo', '--out', space.path('demo.xlsx')]);
  for (const runs of [
    dataRuns,
    forecastRuns,
    weightsRuns,
    backtestRuns,
    failingRuns,
    refreshRuns,
    storageRuns,
  ])
    await runs({ ...space, json, seen });
  return seen;
}
