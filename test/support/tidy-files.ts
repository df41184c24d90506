import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pairNames, pairsOf } from '../../core/numerics/pairs.ts';

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'mrsv-test-'));

/** Writes a panel as the tidy pair, and returns the two paths. */
export function writeTidy(
  { assets, dates, returns, realizedVariance, realizedCorrelation },
  folder = scratchFolder(),
) {
  const write = (name, header, columns) => {
    const rows = dates.map((date, t) => [
      date,
      ...columns.map((series) => (Number.isNaN(series[t]) ? '' : series[t])),
    ]);
    writeFileSync(join(folder, name), [['date', ...header], ...rows, ''].join('\n'));
    return join(folder, name);
  };
  const covariances = pairsOf(assets.length).map(({ i, j }, pair) =>
    realizedCorrelation[pair].map(
      (rho, t) => rho * Math.sqrt(realizedVariance[i][t] * realizedVariance[j][t]),
    ),
  );
  return [
    write('returns.csv', assets, returns),
    write(
      'realized_covariance.csv',
      [...assets.map((name) => `${name}:${name}`), ...pairNames(assets)],
      [...realizedVariance, ...covariances],
    ),
  ];
}
