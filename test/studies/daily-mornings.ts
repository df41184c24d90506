import { join } from 'node:path';
import { lastDays, selectAssets, sliceDays } from '../../core/market/select.ts';
import { withoutRanges } from '../../core/market/panel.ts';
import { forecastWith } from '../support/forecasting.ts';
import { readPanel } from '../support/real-data.ts';
import { dailyPanels } from './daily-panels.ts';
import { percent, publish, table } from './pages.ts';

const MORNINGS = 20;

/** The default from cold, and then on each of the last twenty mornings. */
export default async function dailyMornings({ data, runner }) {
  const { books, stocks, indices } = await dailyPanels(data);
  const six = withoutRanges(selectAssets(books['us-10'], books['us-10'].assets.slice(0, 6)));
  const crash = books['us-100'].dates.indexOf('2020-03-20');
  const panels = {
    ...books,
    'All 501 stocks': stocks,
    'The same, closes alone': withoutRanges(stocks),
    '16 indices': indices,
    '6 stocks, 250 closes': lastDays(six, 250 + MORNINGS),
    'us-100, to 2020-03-20': sliceDays(books['us-100'], 0, crash + 1),
    '10 coins': await readPanel(join(data, 'crypto_10_30min')),
    '40 stocks': await readPanel(join(data, 'us_stocks_40_5min')),
  };
  const rows = [];
  for (const [label, panel] of Object.entries(panels)) {
    const fits = [];
    let memory;
    for (let end = panel.dates.length - MORNINGS; end <= panel.dates.length; end++) {
      const result = await forecastWith(sliceDays(panel, 0, end), {}, { memory, runner });
      fits.push({ ...result.forecast.convergence, start: result.start });
      memory = result.memory;
    }
    const [cold, ...warm] = fits;
    const draws = warm.map((fit) => fit.draws);
    rows.push([
      label,
      cold.converged ? 'Yes' : 'No',
      cold.draws,
      warm.filter(({ start, converged }) => start === 'warm' && converged).length,
      Math.min(...draws),
      draws.filter((count) => count > Math.min(...draws)).length,
      Math.max(...draws),
      percent(Math.max(...warm.flatMap(({ volatilityError }) => volatilityError)), 2),
    ]);
    console.error(rows.at(-1).join(' '));
  }
  const header = ['Data', 'Cold fit converged', 'Its draws', 'Mornings warm and converged', 'Fewest draws'];
  const more = ['Mornings with more', 'Most draws', 'Largest sampling noise'];
  await publish('methods/technical/validation.md', 'daily-mornings', table([...header, ...more], rows, 2));
}
