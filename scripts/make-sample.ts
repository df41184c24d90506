// Writes the simulated sample to resources/sample, or to the folder given. Its README describes the choices below.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Matrix } from 'ml-matrix';
import type { Model } from '../core/models/mrsv/model.ts';
import type { Observations } from '../core/forecast/observations.ts';
import type { Parameters, State } from '../core/models/sv/state.ts';
import { correlationMatrix } from '../core/models/mrsv/plain.ts';
import { isPositiveDefinite } from '../core/numerics/gaussian.ts';
import { priorsSchema } from '../core/forecast/priors.ts';
import { drawObservations, simulate } from './simulation/simulate.ts';
import { pairsOf } from '../core/numerics/pairs.ts';
import { Random } from '../core/numerics/random.ts';

const SEED = 1;
const DAYS = 1000;
const LAST_DAY = '2026-12-18';

/** The smallest eigenvalue allowed in a day's realized correlations, so that rounding leaves them valid. */
const MARGIN = 0.02;

/** Two assets' long-run correlation is the product of their market loadings, plus 0.12 within a sector. */
const ASSETS = [
  { name: 'SIM-BANK', sector: 'finance', loading: 0.76, mu: 1.1, phi: 0.93, lambda: -0.055, xi: -0.43 },
  { name: 'SIM-INSURE', sector: 'finance', loading: 0.72, mu: 0.9, phi: 0.93, lambda: -0.05, xi: -0.45 },
  { name: 'SIM-SOFT', sector: 'technology', loading: 0.66, mu: 0.85, phi: 0.91, lambda: -0.045, xi: -0.44 },
  { name: 'SIM-CHIP', sector: 'technology', loading: 0.64, mu: 1.4, phi: 0.91, lambda: -0.05, xi: -0.48 },
  { name: 'SIM-OIL', sector: 'resources', loading: 0.58, mu: 0.6, phi: 0.89, lambda: -0.05, xi: -0.35 },
  { name: 'SIM-MINE', sector: 'resources', loading: 0.62, mu: 1.5, phi: 0.9, lambda: -0.04, xi: -0.46 },
  { name: 'SIM-RAIL', sector: 'industry', loading: 0.72, mu: 0.75, phi: 0.91, lambda: -0.045, xi: -0.3 },
  { name: 'SIM-DRUG', sector: 'defensive', loading: 0.52, mu: 0.4, phi: 0.9, lambda: -0.04, xi: -0.33 },
  { name: 'SIM-FOOD', sector: 'defensive', loading: 0.5, mu: 0.1, phi: 0.9, lambda: -0.04, xi: -0.25 },
];

const model: Model = {
  assets: ASSETS.length,
  pairs: pairsOf(ASSETS.length),
  factors: 1,
  fullLeverage: false,
  root: 'spectral',
  mean: 'random-walk',
  correlation: 'ar1',
  priors: priorsSchema.parse({}),
};

const perAsset = (value: number) => ASSETS.map(() => value);
const perPair = (value: number) => model.pairs.map(() => value);

const parameters: Parameters = {
  mu: ASSETS.map(({ mu }) => mu),
  phi: ASSETS.map(({ phi }) => phi),
  psi: ASSETS.map((a) => ASSETS.map((b) => (a === b ? 0.11 : 0.08))),
  lambda: ASSETS.map(({ lambda }) => [lambda]),
  x: { bias: ASSETS.map(({ xi }) => xi), variance: perAsset(0.29 ** 2) },
  w: { bias: perPair(-0.3), variance: perPair(0.27 ** 2) },
  m: { level: perAsset(0), persistence: perAsset(1), variance: perAsset(0.002 ** 2) },
  g: {
    level: model.pairs.map(({ i, j }) => {
      const sectorShare = ASSETS[i].sector === ASSETS[j].sector ? 0.12 : 0;
      return 2 * Math.atanh(ASSETS[i].loading * ASSETS[j].loading + sectorShare);
    }),
    persistence: perPair(0.975),
    variance: perPair(0.03 ** 2),
  },
};

/** The model measures each pair on its own, but a realized covariance from common bars is positive definite. */
function redrawInvalidDays({ w }: Observations, state: State, random: Random): number {
  const margin = Matrix.eye(model.assets).mul(MARGIN);
  const isInvalid = (day: number) => !isPositiveDefinite(correlationMatrix(model, w, day).sub(margin));
  const invalid = Array.from({ length: DAYS }, (_, day) => day).filter(isInvalid);
  for (let left = invalid; left.length > 0; left = left.filter(isInvalid)) {
    const fresh = drawObservations(state, random).w;
    for (const day of left) w.forEach((series, pair) => (series[day] = fresh[pair][day]));
  }
  return invalid.length;
}

function weekdays(): string[] {
  const dates: string[] = [];
  for (const date = new Date(LAST_DAY); dates.length < DAYS; date.setUTCDate(date.getUTCDate() - 1)) {
    if (date.getUTCDay() % 6 !== 0) dates.push(date.toISOString().slice(0, 10));
  }
  return dates.reverse();
}

function table(columns: string[], decimals: number, valuesOn: (day: number) => number[]): string {
  const rows = weekdays().map((date, day) => [
    date,
    ...valuesOn(day).map((value) => Number(value.toFixed(decimals))),
  ]);
  return [['date', ...columns], ...rows].map((row) => `${row.join(',')}\n`).join('');
}

function realizedCovariances({ x, w }: Observations): string {
  const cells = ASSETS.flatMap((_, j) => ASSETS.map((_, i) => ({ i, j })).slice(j));
  const columns = cells.map(({ i, j }) => `${ASSETS[i].name}:${ASSETS[j].name}`);
  return table(columns, 4, (day) => {
    const correlation = correlationMatrix(model, w, day);
    return cells.map(({ i, j }) => correlation.get(i, j) * Math.exp((x[i][day] + x[j][day]) / 2));
  });
}

const random = new Random(SEED);
const { state, observations } = simulate(model, parameters, DAYS, random, { m: perAsset(0.04) });
const redrawn = redrawInvalidDays(observations, state, random);
const names = ASSETS.map(({ name }) => name);
const returns = table(names, 3, (day) => observations.y.map((series) => series[day]));

const folder = process.argv[2] ?? fileURLToPath(new URL('../resources/sample', import.meta.url));
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'returns.csv'), returns);
writeFileSync(join(folder, 'realized_covariance.csv'), realizedCovariances(observations));
console.log(
  `Wrote ${DAYS} simulated days to ${folder}; the realized correlations of ${redrawn} were redrawn.`,
);
