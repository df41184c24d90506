import type { Gap, Observations } from '../../forecast/observations.ts';

export interface MissingReturns {
  /** Days on which nothing is known of the return. */
  unknown: number[];
  gaps: Gap[];
}

export function missingReturnsOf(data: Observations, asset: number): MissingReturns {
  const gaps = data.gaps.filter((gap) => gap.asset === asset);
  const known = new Float64Array(data.y[asset]);
  for (const { from, to } of gaps) known.fill(0, from, to);
  return { unknown: [...known.keys()].filter((t) => Number.isNaN(known[t])), gaps };
}

/** Sets y to the data where it is known, and makes each gap's days add up to its return. */
export function imposeReturns(y: Float64Array[], data: Observations): void {
  data.y.forEach((known, asset) => {
    for (let t = 0; t < data.days; t++) if (!Number.isNaN(known[t])) y[asset][t] = known[t];
  });
  for (const { asset, from, to, sum } of data.gaps) {
    const days = y[asset].subarray(from, to);
    const shortfall = days.reduce((left, value) => left - value, sum) / days.length;
    days.set(days.map((value) => value + shortfall));
  }
}
