import { join } from 'node:path';
import { openDesk } from '../../core/desk/desk.ts';
import { meanOf } from '../support/laws.ts';
import { PAPER_ASSETS, tidyFiles } from '../support/real-data.ts';
import { percent, publish, studyDatabase, table } from './pages.ts';

const PLUS = 'mrsv-plus';
const BASE = 'mrsv-l1-s';
const MODELS = [PLUS, BASE, 'dcc', 'heavy', 'har', 'ewma'];
const SETS = [
  { portfolio: 'paper', label: "The paper's 9", folder: 'nss_heavy_10', window: 1742, assets: PAPER_ASSETS },
  { portfolio: 's3', label: '3 stocks', folder: 'us_stocks_3_15min', window: 1157 },
  { portfolio: 'etf', label: '4 ETFs', folder: 'us_etf_5min', window: 894 },
  { portfolio: 'coins', label: '10 coins', folder: 'crypto_10_30min', window: 548 },
  { portfolio: 's40', label: '40 stocks', folder: 'us_stocks_40_5min', window: 150 },
];

const ratios = (scores) =>
  `${scores.calibrationEqualWeight.toFixed(2)}, ${scores.calibrationMinimumVariance.toFixed(2)}`;
const change = (fraction) => `${fraction > 0 ? '+' : ''}${percent(fraction)}`;
const breaches = (scores, portfolio) =>
  scores.valueAtRisk.find((each) => each.level === 99 && each.portfolio === portfolio).breaches;

/** MRSV-plus against its rivals on five data sets. */
export default async function scoreboard({ data, runner }) {
  const desk = openDesk({ database: studyDatabase(), runner });
  const results = [];
  for (const { portfolio, label, folder, window, assets } of SETS) {
    const request = {
      portfolio,
      paths: tidyFiles(join(data, folder)),
      settings: { window, assets },
      backtest: { models: MODELS },
    };
    const { models, dates } = await desk.call('backtest', request);
    results.push({ label, models, days: dates.length });
  }
  desk.close();

  const scoreRows = results.map(({ label, models, days }) => {
    const best = Math.max(...Object.values(models).map(({ logScore }) => logScore));
    const cell = (score) => (score === best ? `**${score.toFixed(3)}**` : (score?.toFixed(3) ?? '–'));
    return [label, days, ...MODELS.map((id) => cell(models[id]?.logScore))];
  });
  await publish(
    'methods/technical/scoreboard.md',
    'scores',
    table(['Data', 'Days', ...MODELS.map((id) => `\`${id}\``)], scoreRows),
  );

  const gain = ({ models }, measure) => models[PLUS][measure] / models[BASE][measure] - 1;
  const measures = ['minimumVariance', 'minimumVarianceRealized'];
  const portfolios = ['equalWeight', 'minimumVariance'];
  const total = (count) => results.reduce((sum, result) => sum + count(result), 0);
  const pooled = (id) =>
    portfolios
      .map((each) =>
        percent(total(({ models }) => breaches(models[id], each)) / total(({ days }) => days), 2),
      )
      .join(', ');
  const riskRows = results.map((result) => [
    result.label,
    ...[PLUS, BASE].map((id) => ratios(result.models[id])),
    ...measures.map((measure) => change(gain(result, measure))),
    ...[PLUS, BASE].map((id) => portfolios.map((each) => breaches(result.models[id], each)).join(', ')),
  ]);
  const overall = [
    'All',
    '',
    '',
    ...measures.map((measure) => change(meanOf(results.map((result) => gain(result, measure))))),
    pooled(PLUS),
    pooled(BASE),
  ];
  const header = [
    'Data',
    'Calibration',
    'of MRSV-L1-S',
    'Variance, from returns',
    'from realized covariances',
    '99% breaches',
    'of MRSV-L1-S',
  ];
  await publish('methods/technical/scoreboard.md', 'risk', table(header, [...riskRows, overall]));
}
