import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { selectAssets, sliceDays } from '../../core/market/select.ts';
import { Random } from '../../core/numerics/random.ts';
import { expectSound, forecastWith } from '../support/forecasting.ts';
import { largestRelativeGap, PAPER_ASSETS, readPanel, volatilitiesOf } from '../support/real-data.ts';
import { percent, publish, table } from './pages.ts';

function withoutAFifthOfMeasures(panel) {
  const random = new Random(1);
  const copy = sliceDays(panel, 0);
  for (const series of [...copy.realizedVariance, ...copy.realizedCorrelation]) {
    for (let t = 0; t < series.length - 5; t++) if (random.uniform() < 0.2) series[t] = NaN;
  }
  return copy;
}

async function sensitivity(panel, runner) {
  const volatilities = async (data) =>
    volatilitiesOf((await forecastWith(data, { model: 'mrsv-l1-s' }, { runner })).forecast);
  const original = await volatilities(panel);
  const reversed = (await volatilities(selectAssets(panel, [...panel.assets].reverse()))).reverse();
  const thinned = await volatilities(withoutAFifthOfMeasures(panel));
  return table(
    ['Change', 'Largest change in a forecast volatility'],
    [
      ['The assets in reverse order', percent(largestRelativeGap(reversed, original))],
      [
        '20% of the realized measures deleted, the last five days spared',
        percent(largestRelativeGap(thinned, original)),
      ],
    ],
  );
}

async function secondFactor(panel, runner) {
  const rows = [];
  for (const model of ['mrsv-l2-s', 'mrsv-l2-c']) {
    const { parameters } = (await forecastWith(panel, { model, chains: 2, draws: 800 }, { runner })).detail;
    const clear = parameters.leverageCorrelation.filter(
      ({ name, lower, upper }) => name.endsWith(':2') && lower * upper > 0,
    );
    rows.push([
      `\`${model}\``,
      clear
        .map(({ name, lower, upper }) => `${name.slice(0, -2)} (${lower.toFixed(3)} to ${upper.toFixed(3)})`)
        .join(', ') || 'none',
    ]);
  }
  return table(['Model', "Assets whose second factor's 95% interval excludes zero"], rows, 2);
}

async function everySet(data, runner) {
  const rows = [];
  for (const set of readdirSync(data).filter((name) => existsSync(join(data, name, 'returns.csv')))) {
    const panel = await readPanel(join(data, set));
    const result = await forecastWith(panel, { model: 'mrsv-l1-s' }, { runner });
    expectSound(result);
    const { converged, chains, draws, volatilityError, worstRhat, smallestEss } = result.forecast.convergence;
    const size = [`${panel.assets.length} × ${panel.dates.length}`, `${chains} × ${draws}`];
    const diagnostics = [
      percent(Math.max(...volatilityError)),
      worstRhat?.toFixed(2),
      smallestEss?.toFixed(0),
    ];
    rows.push([`\`${set}\``, converged ? 'yes' : 'no', ...size, ...diagnostics]);
    console.error(rows.at(-1).join(' '));
  }
  return table(
    ['Data', 'Converged', 'Assets × days', 'Draws', 'Volatility error', 'Worst R-hat', 'Least ESS'],
    rows,
    2,
  );
}

export default async function robustness({ data, runner }) {
  const panel = await readPanel(join(data, 'nss_heavy_10'), PAPER_ASSETS);
  await publish('methods/technical/validation.md', 'sensitivity', await sensitivity(panel, runner));
  await publish('methods/technical/validation.md', 'second-factor', await secondFactor(panel, runner));
  await publish('methods/technical/validation.md', 'sets', await everySet(data, runner));
}
