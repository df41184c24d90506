import { join } from 'node:path';
import { openDesk } from '../../core/desk/desk.ts';
import { PAPER_ASSETS, tidyFiles } from '../support/real-data.ts';
import { publish, studyDatabase, table } from './pages.ts';

const PERIODS = [
  { from: '2008-01-09', to: '2008-07-31' },
  { from: '2008-08-01', to: '2009-12-31' },
];

/** Yamauchi and Omori's cumulative objectives at the three targets: the whole period, then each part. */
const PUBLISHED = {
  msv: ['1.172 6.536 1184', '0.436 0.357 253', '0.736 6.179 932'],
  crsv: ['0.748 4.448 730'],
  mrsv: ['0.526 2.943 510', '0.175 0.110 87', '0.351 2.833 423'],
  'mrsv-l1-c': ['0.272 1.601 262', '0.072 0.042 33', '0.200 1.559 228'],
  'mrsv-l2-c': ['0.264 1.552 255', '0.073 0.044 34', '0.191 1.508 220'],
  'mrsv-l1-s': ['0.249 1.430 232', '0.072 0.041 33', '0.177 1.389 199'],
  'mrsv-l1-s-const': ['0.568 3.032 543', '0.213 0.139 107', '0.354 2.893 436'],
  dcc: ['2.662 11.962 2537', '1.265 1.074 769', '1.397 10.889 1768'],
  heavy: ['2.888 14.824 3058', '1.099 1.250 810', '1.789 13.574 2248'],
  har: ['2.537 13.110 2680', '0.958 1.038 683', '1.579 12.072 1997'],
  equal: ['1425 1425 1425', '176 176 176', '1248 1248 1248'],
};

function objectives({ targets }, published = '– – –') {
  return targets.map(
    ({ cumulativeObjective: ours }, n) => `${ours.toFixed(ours < 20 ? 3 : 1)} (${published.split(' ')[n]})`,
  );
}

export default async function portfolios({ data, runner }) {
  const desk = openDesk({ database: studyDatabase(), runner });
  const portfolio = 'paper';
  const paths = [...tidyFiles(join(data, 'nss_heavy_10')), join(data, 'fed_funds', 'DFF.csv')];
  const { models } = await desk.call('backtest', {
    portfolio,
    paths,
    settings: { assets: PAPER_ASSETS, window: 1742 },
    backtest: { models: Object.keys(PUBLISHED), periods: PERIODS, against: 'mrsv-l1-s' },
  });
  desk.close();

  const rows = Object.entries(PUBLISHED).map(([id, published]) => ({ ...models[id], published }));
  const whole = rows.map((row) => {
    const { earnedReturn, grossExposure } = row.targets[2];
    const beside = [earnedReturn.toFixed(3), grossExposure.toFixed(2), row.logScore?.toFixed(2) ?? '–'];
    return [row.label, ...objectives(row, row.published[0]), ...beside];
  });
  const header = ['Model', 'Target 0.004', '0.01', '0.1', 'Earned at 0.1', 'Gross at 0.1', 'Log score'];
  await publish('methods/technical/paper-portfolios.md', 'whole', table(header, whole));
  const parts = rows.map(({ label, periods, published }) => [
    label,
    ...periods.flatMap((period, n) => objectives(period, published[n + 1])),
  ]);
  await publish(
    'methods/technical/paper-portfolios.md',
    'periods',
    table(['Model', 'To 2008-07-31: 0.004', '0.01', '0.1', 'After: 0.004', '0.01', '0.1'], parts),
  );
}
