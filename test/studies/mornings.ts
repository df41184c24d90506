import { join } from 'node:path';
import { timeCommand } from '../bench/context.ts';
import {
  largestRelativeGap,
  PAPER_ASSETS,
  readPanel,
  tidyFiles,
  volatilitiesOf,
} from '../support/real-data.ts';
import { scratchFolder } from '../support/tidy-files.ts';
import { percent, publish, table } from './pages.ts';

const CHECKED = ['2008-09-15', '2008-09-29', '2008-10-10', '2008-10-28', '2008-11-20'];

/** Sixty refreshes in a row through the autumn of 2008, each a new process. */
export default async function mornings({ data }) {
  const folder = join(data, 'nss_heavy_10');
  const { dates } = await readPanel(folder);
  const scratch = scratchFolder();
  const forecast = (database, date, ...flags) =>
    timeCommand(
      'forecast',
      '--db',
      join(scratch, database),
      '--model',
      'mrsv-l1-s',
      '--assets',
      PAPER_ASSETS.join(),
      '--as-of',
      date,
      ...flags,
    ).result;
  const first = dates.indexOf('2008-09-02');
  forecast('warm.db', dates[first - 1], ...tidyFiles(folder));
  const days = dates.slice(first, first + 60).map((date) => forecast('warm.db', date));

  const rows = CHECKED.map((date) => {
    const cold = forecast('cold.db', date, '--cold', ...tidyFiles(folder));
    const warm = days.find(({ asOf }) => asOf === date);
    return [date, percent(largestRelativeGap(volatilitiesOf(warm), volatilitiesOf(cold)))];
  });
  const draws = days.map(({ convergence }) => convergence.draws);
  const count = (holds) => days.filter(holds).length;
  const summary =
    `Of ${days.length} refreshes, ${count(({ start }) => start === 'warm')} started warm, ` +
    `${count(({ convergence }) => convergence.converged)} converged, ` +
    `${count(({ startReason }) => startReason.includes('shock'))} met a shock and ` +
    `${count(({ startReason }) => startReason.includes('had moved'))} found that the estimates had moved. ` +
    `${count(({ convergence }) => convergence.draws > Math.min(...draws))} needed more than the first round of ` +
    `${Math.min(...draws)} draws a chain, and the longest took ${Math.max(...draws)}.`;
  await publish(
    'methods/technical/validation.md',
    'mornings',
    `${summary}\n\n${table(['Day', 'Largest gap in a volatility from a cold fit'], rows)}`,
  );
}
