import { blankPanel } from '../../support/plain-panel.ts';
import { packMoments } from '../../../core/backtest/packed.ts';
import { reduceTrack } from '../../../core/backtest/reduce-track.ts';
import { nightScalesOf } from '../../../core/backtest/scoring/outcomes.ts';
import { backtestDays } from '../../../core/backtest/universe.ts';
import { inlineRunner } from '../../../core/tasks.ts';
import { scoreBacktest } from '../../../core/backtest/scoring/score.ts';
import { normalQuantile } from '../../../core/numerics/normal.ts';
import { Random } from '../../../core/numerics/random.ts';

export const EQUAL = { id: 'equal', label: 'Equal weight', days: null };

export const covarianceOf = (a, b, between) => [
  [a, between],
  [between, b],
];

const normalTails = (variance) => ({
  var95: normalQuantile(0.95) * Math.sqrt(variance),
  var99: normalQuantile(0.99) * Math.sqrt(variance),
});

/** Two assets, from rows of returns and rows of [variance, variance, correlation]. */
export function panelOf(returns, realized = []) {
  const dates = returns.map((_, t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10));
  const panel = blankPanel(['A', 'B'], dates);
  returns.forEach((row, t) => row.forEach((value, i) => (panel.returns[i][t] = value)));
  const measures = [...panel.realizedVariance, ...panel.realizedCorrelation];
  realized.forEach((row, t) => row.forEach((value, k) => (measures[k][t] = value)));
  return panel;
}

/** Its covariance is one matrix, or a function of the day. */
export function trackOf(id, { dates }, covariances, mean = [0.1, 0.2]) {
  const days = dates.map((date, t) => {
    const covariance = Array.isArray(covariances) ? covariances : covariances(t);
    const [[a, c], [, b]] = covariance;
    const tails = {
      equalWeight: normalTails((a + b + 2 * c) / 4),
      minimumVariance: normalTails((a * b - c * c) / (a + b - 2 * c)),
    };
    return { date, mean, covariance, tails };
  });
  return { id, label: id.toUpperCase(), days };
}

/** Every asset is in every day's universe. */
export async function score(panel, tracks, choices = {}) {
  const {
    constraints = {},
    objective = { kind: 'minimum-variance' },
    targets = [0.1],
    horizon = 1,
    first = 0,
    rate = 3.6,
    ...rest
  } = choices;
  const rates = panel.dates.slice(first + horizon - 1).map(() => rate);
  const everyAsset = rates.map(() => panel.assets.map((_, i) => i));
  const days = backtestDays(panel, first, horizon, [everyAsset], rates);
  const portfolio = { objective, constraints, groups: [], daysPerYear: 252 };
  const run = {
    panel,
    days,
    terms: { horizon, targets, portfolio, nightScales: nightScalesOf(panel, first) },
  };
  const kept = ({ date, tails, ...moments }) => ({
    date,
    tails,
    ...packMoments({ ...moments, assets: panel.assets }, panel.assets),
  });
  const reduced = tracks.map(async (track) => ({
    ...track,
    days: track.days && (await reduceTrack(track.days.map(kept), run, { runner: inlineRunner })),
  }));
  return scoreBacktest({
    ...run,
    tracks: await Promise.all(reduced),
    periods: [],
    against: tracks[0].id,
    seed: 1,
    ...rest,
  });
}

/** Variances of 1 and 4 with a correlation of ½. The realized measures see 60% of them. */
export function simulatedPanel(days, seed = 1) {
  const random = new Random(seed);
  const returns = Array.from({ length: days }, () => {
    const common = random.normal();
    return [common, common + Math.sqrt(3) * random.normal()];
  });
  const noise = () => random.gamma(20) / 20;
  return panelOf(
    returns,
    returns.map(() => [0.6 * noise(), 2.4 * noise(), 0.5]),
  );
}

export const TRUTH = covarianceOf(1, 4, 1);

/** The truth, a forecast of too little risk, and equal weight, over 400 days and their first 100. */
export async function sampleReport(changes = {}) {
  const panel = simulatedPanel(400);
  const tracks = [trackOf('low', panel, covarianceOf(0.6, 1.5, 0.1)), EQUAL, trackOf('true', panel, TRUTH)];
  const scores = await score(panel, tracks, { periods: [{ from: panel.dates[0], to: panel.dates[99] }] });
  const { assets, dates } = panel;
  const skipped = [{ id: 'heavy', reason: 'It needs whole realized matrices.' }];
  return {
    ...scores,
    portfolio: 'Core',
    assets,
    dates,
    window: 250,
    horizon: 1,
    seed: 1,
    version: '1.2.3',
    fingerprint: 'abc',
    skipped,
    ...changes,
  };
}
