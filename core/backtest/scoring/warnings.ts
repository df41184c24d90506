import { Matrix } from 'ml-matrix';
import { isPositiveDefinite } from '../../numerics/gaussian.ts';
import { FEWEST_TEST_DAYS } from '../statistics/long-run.ts';
import type { Run } from './measures.ts';
import type { Outcome } from './outcomes.ts';
import type { Span } from './scores.ts';

/** A singular matrix is sound, so the diagonal is given the benefit of rounding. */
const isIndefinite = (matrix: number[][]) =>
  !isPositiveDefinite(
    new Matrix(matrix.map((row, i) => row.map((value, j) => (i === j ? value * 1.0001 : value)))),
  );

export function dataWarnings({ days, completeDays, realizedDays }: Span, outcomes: Outcome[]): string[] {
  const indefinite = outcomes.filter(({ realized }) => realized && isIndefinite(realized)).length;
  const realizedMeasures = "QLIKE, realized variances and the paper's objective";
  return [
    completeDays < days &&
      `On ${days - completeDays} of ${days} days some return is missing or spans a gap. The log score then covers the other assets; calibration, value at risk and variances from returns leave the day out.`,
    realizedDays === 0 &&
      `No day has a whole realized covariance matrix, so ${realizedMeasures} are not scored.`,
    realizedDays > 0 &&
      realizedDays < days &&
      `${realizedMeasures} cover only the ${realizedDays} of ${days} days that have a whole realized covariance matrix.`,
    indefinite > 0 &&
      `On ${indefinite} of ${days} days the realized correlations contradict each other, so a portfolio's realized variance can be negative. They are used as they stand.`,
    days < FEWEST_TEST_DAYS && `Models are compared by tests only over ${FEWEST_TEST_DAYS} days or more.`,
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
