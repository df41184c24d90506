import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { largestRelativeGap, PAPER_ASSETS, tidyFiles, volatilitiesOf } from '../support/real-data.ts';
import { dataFolder, report, timeCommand } from './context.ts';

/** Whole commands on the paper's data: a cold fit, the next day's refresh, and what a second thread gains. */
export default function refresh(native) {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-bench-'));
  const database = ['--db', join(folder, 'bench.db')];
  const forecast = (...flags) =>
    timeCommand('forecast', ...database, '--model', 'mrsv-l1-s', '--assets', PAPER_ASSETS.join(), ...flags);
  const describe = ({ start, convergence }) =>
    `${start}, ${convergence.chains} × ${convergence.draws} draws, ${convergence.converged ? '' : 'not '}converged`;
  timeCommand('import', ...tidyFiles(dataFolder('nss_heavy_10')), ...database);

  const before = forecast('--as-of', '2009-12-30', '--threads', '2');
  const warm = forecast('--threads', '2');
  const cold = forecast('--cold', '--threads', '2');
  report('Cold fit as of 2009-12-30', before.milliseconds, native, describe(before.result));
  report('Refresh for 2009-12-31', warm.milliseconds, native, describe(warm.result));
  report('Cold fit as of 2009-12-31', cold.milliseconds, native, describe(cold.result));
  const gap = largestRelativeGap(volatilitiesOf(warm.result), volatilitiesOf(cold.result));
  const share = warm.milliseconds / Math.min(before.milliseconds, cold.milliseconds);
  console.log(
    `The refresh takes ${share.toFixed(3)} of a cold fit; volatilities differ by ${(100 * gap).toFixed(1)}%.`,
  );

  const [one, two] = ['1', '2'].map((threads) =>
    forecast('--cold', '--chains', '2', '--draws', '600', '--threads', threads),
  );
  console.log(
    `Two chains run ${(one.milliseconds / two.milliseconds).toFixed(2)} times as fast on two threads as on one.`,
  );
  rmSync(folder, { recursive: true });
}
