import { join } from 'node:path';
import { openDesk } from '../../core/desk/desk.ts';
import { readBooks } from '../support/books.ts';
import { PAPER_ASSETS, tidyFiles } from '../support/real-data.ts';
import { percent, publish, studyDatabase, table } from './pages.ts';

const PAGE = 'methods/technical/scoreboard.md';
const PLUS = 'mrsv-plus';
const UNSAMPLED = 'mrsv-plus-unsampled';
const DAILY_RIVALS = ['cm-iewma', 'ledoit-wolf'];
const MEASURED_RIVALS = ['mrsv-l1-s', 'dcc', 'heavy', 'har', 'ewma', 'cm-iewma'];
const MEASURED = [
  { label: "The paper's 9", folder: 'nss_heavy_10', window: 1742, assets: PAPER_ASSETS },
  { label: '3 stocks', folder: 'us_stocks_3_15min', window: 1157 },
  { label: '4 ETFs', folder: 'us_etf_5min', window: 894 },
  { label: '10 coins', folder: 'crypto_10_30min', window: 548 },
  { label: '40 stocks', folder: 'us_stocks_40_5min', window: 150 },
];

const code = (id) => `\`${id}\``;
const pValue = (p) => (p < 0.001 ? '<0.001' : p.toFixed(3));
const ratios = (scores) =>
  `${scores.calibrationEqualWeight.toFixed(2)}, ${scores.calibrationMinimumVariance.toFixed(2)}`;
const breaches = ({ valueAtRisk }) =>
  ['equalWeight', 'minimumVariance'].map(
    (name) => valueAtRisk.find(({ level, portfolio }) => level === 99 && portfolio === name).breaches,
  );

/** A score, in bold if it is the best, with the p-value of its difference from the default's. */
function scoreCell(score, scores, comparison, digits) {
  if (score === undefined) return '–';
  const figure =
    score === Math.max(...scores.filter(Number.isFinite))
      ? `**${score.toFixed(digits)}**`
      : score.toFixed(digits);
  return comparison ? `${figure} (${pValue(comparison.pValue)})` : figure;
}

async function publishDaily(results) {
  const ids = [PLUS, UNSAMPLED, ...DAILY_RIVALS];
  const scoreRows = results.map(({ label, models, rivals }) => {
    const scores = [
      ...ids.map((id) => models[id].logScorePerAsset),
      rivals.dcc_nl.logScore,
      rivals.idr_dcc_nl?.logScore,
    ];
    return [
      label,
      ...scores.map((score, n) => scoreCell(score, scores, models[ids[n]]?.logScoreComparison, 4)),
    ];
  });
  await publish(PAGE, 'daily-scores', table(['Book', ...ids.map(code), 'DCC-NL', 'IDR-DCC-NL'], scoreRows));

  const riskRows = results.map(({ label, models, rivals }) => {
    const lowest = Math.min(...Object.values(rivals).map(({ volatility }) => volatility));
    const [plus, unsampled] = [models[PLUS], models[UNSAMPLED]];
    return [
      label,
      plus.minimumVarianceVolatility.toPrecision(4),
      ...[plus, unsampled].map((each) => (each.minimumVarianceVolatility / lowest).toFixed(3)),
      ratios(plus),
      ratios(models['cm-iewma']),
      ...[plus, unsampled].map((each) =>
        (each.minimumVarianceTurnover / models['cm-iewma'].minimumVarianceTurnover).toFixed(2),
      ),
      breaches(plus).join(', '),
    ];
  });
  const header = ['Book', 'Volatility', 'over the lowest rival', 'unsampled', 'Calibration', 'of CM-IEWMA'];
  await publish(
    PAGE,
    'daily-risk',
    table([...header, 'Turnover over CM-IEWMA', 'unsampled', '99% breaches'], riskRows),
  );
}

async function publishMeasured(results) {
  const ids = [PLUS, UNSAMPLED, ...MEASURED_RIVALS];
  const scoreRows = results.map(({ label, models, days }) => {
    const scores = ids.map((id) => models[id]?.logScore);
    return [
      label,
      days,
      ...ids.map((id, n) => scoreCell(scores[n], scores, models[id]?.logScoreComparison, 3)),
    ];
  });
  await publish(PAGE, 'scores', table(['Data', 'Days', ...ids.map(code)], scoreRows));

  const riskRows = results.map(({ label, models: { [PLUS]: plus, 'mrsv-l1-s': paper } }) => [
    label,
    ratios(plus),
    ratios(paper),
    ...['minimumVariance', 'minimumVarianceRealized'].map((measure) => {
      const change = plus[measure] / paper[measure] - 1;
      return `${change > 0 ? '+' : ''}${percent(change)}`;
    }),
    ...[plus, paper].map((scores) => breaches(scores).join(', ')),
  ]);
  const header = [
    'Data',
    'Calibration',
    'of MRSV-L1-S',
    'Variance, from returns',
    'from realized covariances',
  ];
  await publish(PAGE, 'risk', table([...header, '99% breaches', 'of MRSV-L1-S'], riskRows));
}

/** The default against its rivals, on six books of daily prices and five sets with realized measures. */
export default async function scoreboard({ data, runner }) {
  const desk = openDesk({ database: studyDatabase(), runner });
  async function backtest(label, request, rivals, days = undefined) {
    const { models, dates } = await desk.call('backtest', {
      ...request,
      backtest: { models: [PLUS, UNSAMPLED, ...rivals], days },
    });
    console.error(`${label} is done.`);
    return { label, models, days: dates.length };
  }

  const daily = [];
  for (const [label, { data: file, assets, rivals }] of Object.entries(readBooks(join(data, '..')))) {
    const request = { portfolio: file.split('/')[0], paths: [join(data, file)], settings: { assets } };
    daily.push({ ...(await backtest(label, request, DAILY_RIVALS, 750)), rivals });
  }
  await publishDaily(daily);

  const measured = [];
  for (const { label, folder, window, assets } of MEASURED) {
    const request = { portfolio: folder, paths: tidyFiles(join(data, folder)), settings: { window, assets } };
    measured.push(await backtest(label, request, MEASURED_RIVALS));
  }
  await publishMeasured(measured);
  desk.close();
}
