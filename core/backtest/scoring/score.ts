import { describeObjective } from '../../portfolio/format/objectives.ts';
import { equalWeightLosses, forecastLosses } from './day-losses.ts';
import { byLogScore } from './standings.ts';
import { dataWarnings, modelWarnings } from './warnings.ts';
import { dailyOf, type Run } from './measures.ts';
import { outcomesOf } from './outcomes.ts';
import { scorePeriod } from './period.ts';
import { readingOf } from './reading.ts';
import type { Period, Scores, ScoringInput } from './scores.ts';
import { trade } from './trading.ts';

/** A forecast held against the wrong day would give plausible, false scores. */
function checkAlignment({ dates, tracks, rates }: ScoringInput): void {
  if (!dates.length || !tracks.length) throw new Error('There are no forecasts to score.');
  if (rates.length !== dates.length) throw new Error('Each day forecast needs one risk-free rate.');
  for (const { label, days } of tracks) {
    if (days && (days.length !== dates.length || days.some(({ date }, t) => date !== dates[t])))
      throw new Error(`The forecasts of ${label} are not for the days being scored.`);
  }
}

/** Judges each track against what happened, over the whole period and each chosen one. See docs/methods/backtest-scores.md. */
export async function scoreBacktest(input: ScoringInput): Promise<Scores> {
  checkAlignment(input);
  const { dates, tracks, targets, against } = input;
  const outcomes = outcomesOf(input);
  const runs: Run[] = [];
  for (const track of tracks) {
    const { label, days } = track;
    const losses = outcomes.map((outcome, t) =>
      days ? forecastLosses(label, days[t], outcome, targets) : equalWeightLosses(outcome, targets),
    );
    runs.push({ losses, traded: await trade(track, outcomes, input) });
  }

  const hasDays = ({ from, to }: Period) => dates.some((date) => date >= from && date <= to);
  const [whole, ...parts] = [
    { from: dates[0], to: dates[dates.length - 1] },
    ...input.periods.filter(hasDays),
  ].map((period) => scorePeriod(period, runs, outcomes, input));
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
    objective: describeObjective(input.portfolio.objective),
    wholePeriod: whole.span,
    periods: parts.map(({ span }) => span),
    warnings: [
      ...(tracks.some(({ id }) => id === against)
        ? []
        : [`${against} did not run, so no model is tested against it.`]),
      ...input.periods
        .filter((period) => !hasDays(period))
        .map(({ from, to }) => `No day from ${from} to ${to} was forecast, so that period is left out.`),
      ...dataWarnings(whole.span, outcomes),
      ...tracks.flatMap(({ label }, m) => modelWarnings(label, runs[m], dates)),
    ],
  };
  return { ...scores, reading: readingOf(scores) };
}
