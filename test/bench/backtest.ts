import { join } from 'node:path';
import { dataFolder, paperDesk, report } from './context.ts';

/** The paper's 500 days, and the scores that show it was not made fast by being made worse. */
export default function backtest(native, { timeOutside }) {
  const { time } = paperDesk(join(dataFolder('fed_funds'), 'DFF.csv'));
  const flags = ['--models', 'mrsv-l1-s', '--window', '1742', '--threads', '2'];
  const { milliseconds, megabytes, result } = time('backtest', ...flags);
  const { targets, logScore } = result.models['mrsv-l1-s'];
  report(
    `${result.dates.length} days of MRSV-L1-S`,
    milliseconds,
    (native + timeOutside()) / 2,
    `${megabytes.toFixed(0)} MB`,
  );
  const objectives = targets.map(({ cumulativeObjective }) => cumulativeObjective.toPrecision(4));
  console.log(`Cumulative objectives ${objectives.join(', ')}; log score ${logScore.toFixed(3)}.`);
}
