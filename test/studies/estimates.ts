import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { forecastWith } from '../support/forecasting.ts';
import { meanOf } from '../support/laws.ts';
import { PAPER_ASSETS, readPanel } from '../support/real-data.ts';
import { publish, table } from './pages.ts';
import { PUBLISHED_MEANS } from './published.ts';

const SYMBOLS = {
  mu: 'μ',
  xi: 'ξ',
  phi: 'φ',
  sigmaU: 'σ_u',
  sigmaM: 'σ_m',
  lambda: 'λ',
  leverageCorrelation: 'ρ\\*',
  delta: 'δ',
  sigmaV: 'σ_v',
  sigmaZeta: 'σ_ζ',
};

/** Our posterior on the paper's data, beside the published one. */
export default async function estimates({ data, runner }) {
  const folder = existsSync(join(data, 'returns.csv')) ? data : join(data, 'nss_heavy_10');
  const panel = await readPanel(folder, PAPER_ASSETS);
  const { parameters } = (await forecastWith(panel, { model: 'mrsv-l1-s', draws: 1000 }, { runner })).detail;
  const families = Object.keys(SYMBOLS).map((family) => ({
    symbol: SYMBOLS[family],
    digits: ['sigmaM', 'lambda'].includes(family) ? 4 : 3,
    ours: parameters[family].map((summary, n) => ({ ...summary, published: PUBLISHED_MEANS[family][n] })),
  }));

  const overview = families.map(({ symbol, digits, ours }) => [
    symbol,
    meanOf(ours.map(({ mean }) => mean)).toFixed(digits),
    meanOf(ours.map(({ published }) => published)).toFixed(digits),
    Math.max(...ours.map(({ mean, sd, published }) => Math.abs(mean - published) / sd)).toFixed(1),
    Math.max(...ours.map(({ inefficiency }) => inefficiency)).toFixed(0),
  ]);
  const columns = [
    'Parameter',
    'Ours, average',
    'Published, average',
    'Largest gap, in our deviations',
    'Worst inefficiency',
  ];
  await publish('methods/technical/estimates.md', 'overview', table(columns, overview));

  const perAsset = families.filter(({ ours }) => ours.length === PAPER_ASSETS.length);
  const rows = perAsset.flatMap(({ symbol, digits, ours }) => [
    [symbol, ...ours.map(({ mean }) => mean.toFixed(digits))],
    ['published', ...ours.map(({ published }) => `_${published.toFixed(digits)}_`)],
  ]);
  await publish('methods/technical/estimates.md', 'assets', table(['', ...PAPER_ASSETS], rows));
}
