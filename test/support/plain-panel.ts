import { pairCount } from '../../core/numerics/pairs.ts';
import { allSeries } from '../../core/market/select.ts';
import { Random } from '../../core/numerics/random.ts';

/** A panel in which every value is missing. */
export function blankPanel(assets, dates) {
  const blank = (count) => Array.from({ length: count }, () => new Float64Array(dates.length).fill(NaN));
  return {
    assets,
    dates,
    returns: blank(assets.length),
    realizedVariance: blank(assets.length),
    realizedCorrelation: blank(pairCount(assets.length)),
  };
}

/** Three assets with nothing missing. Every value is a valid return, variance and correlation. */
export function plainPanel(days) {
  const random = new Random(1);
  const dates = Array.from({ length: days }, (_, t) =>
    new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10),
  );
  const panel = blankPanel(['A', 'B', 'C'], dates);
  for (const series of allSeries(panel)) series.set(series.map(() => 0.1 + 0.5 * random.uniform()));
  return panel;
}
