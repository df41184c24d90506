import type { Assessment } from './assessment.ts';

/** The largest Monte Carlo error of a forecast volatility that counts as precise. */
export const PRECISE = 0.01;

export interface Convergence {
  converged: boolean;
  /** The verdict in plain words. When unconverged, it is among the forecast's warnings too. */
  message: string;
  chains: number;
  /** Sweeps per chain in this run. */
  burnIn: number;
  draws: number;
  /** Per asset: the Monte Carlo standard error of tomorrow's volatility, as a fraction of it. */
  volatilityError: (number | null)[];
  worstRhat: number | null;
  smallestEss: number | null;
}

/** What every parameter must meet. */
export interface Standard {
  rhat: number;
  ess: number;
}

export interface Verdict extends Omit<Convergence, 'chains' | 'burnIn' | 'draws'> {
  /** Of the forecast, and of the parameters. */
  precise: boolean;
  settled: boolean;
}

/** The extreme value, or null if any is unknown: a diagnostic that could not be computed has not been passed. */
function extreme(values: (number | null)[], pick: (a: number, b: number) => number): number | null {
  const result = values.map((value) => value ?? NaN).reduce((a, b) => pick(a, b));
  return Number.isNaN(result) ? null : result;
}

/** Rounded up, so that "at most" is true and a miss never reads the same as the bar. */
function percent(fraction: number): string {
  const tenths = Math.ceil(1000 * fraction);
  return `${tenths < 100 ? (tenths / 10).toFixed(1) : Math.ceil(tenths / 10)}%`;
}

export function verdictOf({ parameters, volatilityError }: Assessment, standard: Standard): Verdict {
  const all = Object.entries(parameters).flatMap(([family, list]) =>
    list.map((summary) => ({ family, ...summary })),
  );
  const unsettled = all.filter(
    ({ rhat, ess }) => !((rhat ?? Infinity) < standard.rhat && (ess ?? 0) > standard.ess),
  );
  const error = extreme(volatilityError, Math.max);
  const precise = error !== null && error < PRECISE;
  const settled = unsettled.length === 0;
  const converged = precise && settled;

  const noise =
    error === null
      ? 'There are too few draws to tell how precise the forecast is.'
      : `Sampling noise in the forecast volatilities is ${precise ? 'at most' : 'up to'} ${percent(error)} of their value` +
        (precise ? '.' : `, and should be under ${percent(PRECISE)}.`);
  const families = [...new Set(unsettled.map(({ family }) => family))].join(', ');
  const doubt =
    unsettled.length > 0
      ? ` ${unsettled.length} of ${all.length} parameters (${families}) ${unsettled.length === 1 ? 'has' : 'have'} not settled, so the true error may be larger.`
      : '';
  return {
    converged,
    precise,
    settled,
    message: converged
      ? `The fit has converged. ${noise}`
      : `The fit has not converged. ${noise}${doubt} Treat its numbers as provisional, or run it with more draws.`,
    volatilityError,
    worstRhat: extreme(
      all.map(({ rhat }) => rhat),
      Math.max,
    ),
    smallestEss: extreme(
      all.map(({ ess }) => ess),
      Math.min,
    ),
  };
}
