import { listed } from '../../format.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { fewestTestDays } from '../statistics/long-run.ts';
import type { Run } from './measures.ts';
import type { DayData } from './period.ts';
import type { ScoringInput, Span } from './scores.ts';

export function universeWarnings({ panel: { assets }, days }: ScoringInput): string[] {
  const counts = new Uint32Array(assets.length);
  for (const { universe } of days) for (const i of universe) counts[i]++;
  const absent = indicesTo(assets.length).flatMap((i) => (counts[i] < days.length ? assets[i] : []));
  if (absent.length === 0) return [];
  return [
    `Some or all of the days leave out ${listed(absent)}. An asset is scored and traded once every model has enough of its history, and until its prices stop.`,
  ];
}

export function dataWarnings(
  { days, completeDays, realizedDays }: Span,
  data: DayData[],
  horizon: number,
): string[] {
  const indefinite = data.filter(({ realized }) => realized === 'indefinite').length;
  const fewest = fewestTestDays(horizon);
  const realizedMeasures = "QLIKE, realized variances and the paper's objective";
  return [
    completeDays < days &&
      `On ${days - completeDays} of ${days} days some return is missing or spans a gap. The scores then cover the other assets.`,
    realizedDays === 0 &&
      `No day has a whole realized covariance matrix, so ${realizedMeasures} are not scored.`,
    realizedDays > 0 &&
      realizedDays < days &&
      `${realizedMeasures} cover only the ${realizedDays} of ${days} days that have a whole realized covariance matrix.`,
    indefinite > 0 &&
      `On ${indefinite} of ${days} days the realized correlations contradict each other, so a portfolio's realized variance can be negative. They are used as they stand.`,
    days < fewest && `Models are compared by tests only over ${fewest} days or more.`,
  ].filter((warning) => warning !== false);
}

export function modelWarnings(label: string, { losses, traded }: Run, dates: string[]): string[] {
  const refused = traded.flatMap(({ refusal }, t) => (refusal ? `${dates[t]}: ${refusal}` : []));
  const unreached = losses.filter((day) => day.targets.includes(null)).length;
  const ruin = traded.findIndex(({ growth }) => growth === 0);
  return [
    refused.length > 0 &&
      `${label}: on ${refused.length} of ${dates.length} days no weights met the constraints, so nothing was traded. The first was ${refused[0]}`,
    unreached > 0 &&
      `${label}: on ${unreached} of ${dates.length} days every forecast mean equals the risk-free rate, so no weights reach a target and the paper's objective is not scored.`,
    ruin >= 0 &&
      `${label}: the portfolio lost all its value on ${dates[ruin]}, and holds nothing after that.`,
  ].filter((warning) => warning !== false);
}
