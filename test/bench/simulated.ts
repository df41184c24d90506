import { blankPanel } from '../support/plain-panel.ts';
import { correlationOf, fisherOf } from '../../core/numerics/fisher.ts';
import { pairsOf } from '../../core/numerics/pairs.ts';
import { Random } from '../../core/numerics/random.ts';

/** A one-factor market of any size, with wandering loadings and volatilities and noisy realized measures. */
export function simulatedPanel(assets, days) {
  const random = new Random(1);
  const names = Array.from({ length: assets }, (_, asset) => `S${asset + 1}`);
  const dates = Array.from({ length: days }, (_, t) =>
    new Date(Date.UTC(1960, 0, 1 + t)).toISOString().slice(0, 10),
  );
  const panel = blankPanel(names, dates);
  const pairs = pairsOf(assets);
  let [h, angles] = [names.map(() => 0), names.map(() => 0)];
  for (let t = 0; t < days; t++) {
    const [market, common] = [random.normal(), random.normal()];
    const loadings = angles.map((angle) => 0.55 + 0.2 * Math.sin(angle));
    loadings.forEach((loading, a) => {
      const shock = loading * market + Math.sqrt(1 - loading * loading) * random.normal();
      panel.returns[a][t] = Math.exp(h[a] / 2) * shock;
      panel.realizedVariance[a][t] = Math.exp(h[a] - 0.4 + 0.3 * random.normal());
    });
    pairs.forEach(({ i, j }, pair) => {
      const g = fisherOf(loadings[i] * loadings[j]);
      panel.realizedCorrelation[pair][t] = correlationOf(g - 0.1 + 0.3 * random.normal());
    });
    h = h.map((value) => 0.92 * value - 0.05 * market + 0.28 * common + 0.15 * random.normal());
    angles = angles.map((angle) => angle + 0.1 * random.normal());
  }
  return panel;
}
