import { Random } from '../../numerics/random.ts';
import { confidenceSetPValues } from '../statistics/confidence-set.ts';
import { giacominiWhite } from '../statistics/giacomini-white.ts';
import { fewestTestDays } from '../statistics/long-run.ts';
import { dailyOf, ownMeasures, type Run } from './measures.ts';
import type { DailySeries, Measures, Membership, Period, ScoringInput, Span } from './scores.ts';
import { combined, known, mapped } from './series.ts';

/** The chance that the confidence set leaves out a best model. */
const SET_LEVEL = 0.1;

/** What the data has for one day forecast. */
export interface DayData {
  date: string;
  returns: 'complete' | 'partial' | 'none';
  realized: 'sound' | 'indefinite' | 'none';
}

function spanOf({ from, to }: Period, data: DayData[]): Span {
  const completeDays = data.filter((day) => day.returns === 'complete').length;
  const partialDays = data.filter((day) => day.returns === 'partial').length;
  const realizedDays = data.filter((day) => day.realized !== 'none').length;
  return {
    from,
    to,
    days: data.length,
    completeDays,
    partialDays,
    realizedDays,
    minimumVarianceLoss: 2 * realizedDays > completeDays + partialDays ? 'realized' : 'returns',
  };
}

/** Every model that has this loss has it on the same days. */
function memberships(losses: DailySeries[], horizon: number, seed: number): (Membership | null)[] {
  const values = losses.map(known);
  const entrants = values.filter((series) => series.length >= fewestTestDays(horizon));
  if (entrants.length < 2) return losses.map(() => null);
  const pValues = confidenceSetPValues(entrants, new Random(seed), { horizon });
  return values.map((series) => {
    if (!entrants.includes(series)) return null;
    const pValue = pValues[entrants.indexOf(series)];
    return { included: pValue >= SET_LEVEL, pValue };
  });
}

/** Each track's measures over the days of `period`, of which there must be some. */
export function scorePeriod(
  period: Period,
  whole: Run[],
  data: DayData[],
  { tracks, against, terms, seed }: ScoringInput,
): { span: Span; measures: Measures[] } {
  const { targets, horizon } = terms;
  const within = <Day>(days: Day[]) =>
    days.filter((_, t) => data[t].date >= period.from && data[t].date <= period.to);
  const span = spanOf(period, within(data));
  const runs = whole.map(({ losses, traded, turnovers }) => ({
    losses: within(losses),
    traded: within(traded),
    turnovers: within(turnovers),
  }));
  const dailies = runs.map(dailyOf);
  const own = runs.map((run, m) => ownMeasures(run, dailies[m], terms));

  const logLosses = dailies.map((daily) => mapped(daily.logScore, (score) => -score));
  const varianceLosses = dailies.map((daily) =>
    span.minimumVarianceLoss === 'realized'
      ? daily.minimumVarianceRealized
      : mapped(daily.minimumVarianceReturn, (value) => value ** 2),
  );
  const objectives = targets.map((_, k) =>
    dailies.map((daily, m) => (own[m].targets[k].cumulativeObjective === null ? [] : daily.objective[k])),
  );
  const chosen = tracks.findIndex(({ id }) => id === against);
  const compare = (losses: DailySeries[], m: number) =>
    m === chosen || chosen < 0 || losses[chosen].length === 0
      ? null
      : giacominiWhite(known(combined(losses[m], losses[chosen], (mine, theirs) => mine - theirs)), horizon);
  const [logSet, varianceSet] = [logLosses, varianceLosses].map((losses) =>
    memberships(losses, horizon, seed),
  );

  const measures = own.map((each, m) => ({
    ...each,
    targets: each.targets.map((score, k) => ({ ...score, comparison: compare(objectives[k], m) })),
    logScoreComparison: compare(logLosses, m),
    minimumVarianceComparison: compare(varianceLosses, m),
    logScoreConfidenceSet: logSet[m],
    minimumVarianceConfidenceSet: varianceSet[m],
  }));
  return { span, measures };
}
