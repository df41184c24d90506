import { grossOf } from '../../numerics/lists.ts';
import { tryLowerFactor } from '../../numerics/small-matrix.ts';
import { describeObjective } from '../../portfolio/format/objectives.ts';
import type { BacktestDay } from '../universe.ts';
import { equalWeightLosses } from './day-losses.ts';
import { byLogScore } from './standings.ts';
import { dataWarnings, modelWarnings, universeWarnings } from './warnings.ts';
import { dailyOf, type Run } from './measures.ts';
import { outcomeOf } from './outcomes.ts';
import { type DayData, scorePeriod } from './period.ts';
import { readingOf } from './reading.ts';
import type { ReducedDay } from './reduced-day.ts';
import type { Period, Scores, ScoringInput } from './scores.ts';
import { amongAll, trade } from './trading.ts';

/** A forecast held against the wrong day would give plausible, false scores. */
function checkAlignment({ tracks }: ScoringInput, dates: string[]): void {
  if (!dates.length || !tracks.length) throw new Error('There are no forecasts to score.');
  for (const { label, days } of tracks) {
    if (days && (days.length !== dates.length || days.some(({ date }, t) => date !== dates[t])))
      throw new Error(`The forecasts of ${label} are not for the days being scored.`);
  }
}

/** A singular matrix is sound, so the diagonal is given the benefit of rounding. */
const isIndefinite = (matrix: number[][]) =>
  !tryLowerFactor(matrix.map((row, i) => row.map((value, j) => (i === j ? value * 1.0001 : value))));

function dayDataOf(day: BacktestDay, { panel, terms }: ScoringInput): DayData {
  const { realized } = outcomeOf(panel, day, terms);
  const { t, universe, scored } = day;
  return {
    date: panel.dates[t],
    returns: scored.length === universe.length ? 'complete' : scored.length > 0 ? 'partial' : 'none',
    realized: !realized ? 'none' : isIndefinite(realized) ? 'indefinite' : 'sound',
  };
}

function equalWeightDay(day: BacktestDay, { panel, terms }: ScoringInput): ReducedDay {
  const { t, universe } = day;
  const weights = amongAll(
    panel,
    universe,
    universe.map(() => 1 / universe.length),
  );
  const losses = equalWeightLosses(outcomeOf(panel, day, terms), terms);
  return { date: panel.dates[t], losses, minimumVariance: weights, order: { weights }, held: null };
}

function runOf(reduced: ReducedDay[], { panel, days, terms }: ScoringInput): Run {
  return {
    losses: reduced.map(({ losses }) => losses),
    traded: trade(
      reduced.map(({ order }) => order),
      panel,
      days,
      terms,
    ),
    turnovers: reduced.map(({ minimumVariance }, n) => {
      const before = reduced[Math.max(n - 1, 0)].minimumVariance;
      return grossOf([...minimumVariance].map((weight, i) => weight - before[i]));
    }),
  };
}

/** Sums up each track's days, over the whole period and each chosen one. See docs/methods/backtest-scores.md. */
export function scoreBacktest(input: ScoringInput): Scores {
  const { days, tracks, terms, against } = input;
  const data = days.map((day) => dayDataOf(day, input));
  const dates = data.map(({ date }) => date);
  checkAlignment(input, dates);
  const runs = tracks.map((track) =>
    runOf(track.days ?? days.map((day) => equalWeightDay(day, input)), input),
  );

  const hasDays = ({ from, to }: Period) => dates.some((date) => date >= from && date <= to);
  const [whole, ...parts] = [
    { from: dates[0], to: dates[dates.length - 1] },
    ...input.periods.filter(hasDays),
  ].map((period) => scorePeriod(period, runs, data, input));
  const models = Object.fromEntries(
    tracks.map(({ id, label }, m) => {
      const periods = parts.map(({ span: { from, to }, measures }) => ({ from, to, ...measures[m] }));
      return [id, { label, ...whole.measures[m], daily: dailyOf(runs[m]), periods }];
    }),
  );
  const scores = {
    models,
    ranking: Object.keys(models).sort((a, b) => byLogScore(models[a], models[b])),
    against,
    objective: describeObjective(terms.portfolio.objective),
    wholePeriod: whole.span,
    periods: parts.map(({ span }) => span),
    warnings: [
      ...(tracks.some(({ id }) => id === against)
        ? []
        : [`${against} did not run, so no model is tested against it.`]),
      ...input.periods
        .filter((period) => !hasDays(period))
        .map(({ from, to }) => `No day from ${from} to ${to} was forecast, so that period is left out.`),
      ...universeWarnings(input),
      ...dataWarnings(whole.span, data, terms.horizon),
      ...tracks.flatMap(({ label }, m) => modelWarnings(label, runs[m], dates)),
    ],
  };
  return { ...scores, reading: readingOf(scores, terms.horizon) };
}
