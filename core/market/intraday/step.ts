import { median } from '../../numerics/lists.ts';
import type { Tape } from './tape.ts';
import { HOUR, MINUTE, SECOND } from './zone.ts';

const LONGEST_BAR = 12 * HOUR;
const ENOUGH_GAPS = 20;

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** The gap that most of the stamps keep, or zero. */
function majorityGap(gaps: number[]): number {
  const middle = median(gaps);
  return middle <= LONGEST_BAR && 2 * gaps.filter((gap) => gap === middle).length > gaps.length ? middle : 0;
}

/** Thin bars skip most slots, but nearly every gap is still a multiple of the bar. */
function commonStep(gaps: number[]): number {
  const within = gaps.filter((gap) => gap <= LONGEST_BAR);
  const shortest = within.reduce((least, gap) => Math.min(least, gap), LONGEST_BAR);
  if (within.length === 0 || shortest < SECOND) return 0;
  const divisor = within.map(Math.round).reduce(commonDivisor);
  return divisor >= SECOND ? divisor : 0;
}

/** Sets each tape's `step`. A tape too short or thin to show its own takes that of the others. Returns the usual one. */
export function findSteps(tapes: Tape[]): number {
  let [barGaps, pointGaps]: number[][] = [[], []];
  for (const tape of tapes) {
    const gaps = tape.gaps();
    if (gaps.length >= ENOUGH_GAPS) tape.step = majorityGap(gaps);
    if (tape.hasOpens && barGaps.length < 1e5) barGaps = barGaps.concat(gaps);
    if (!tape.hasOpens && pointGaps.length < 1e5) pointGaps = pointGaps.concat(gaps);
  }
  const [bar, grid] = [barGaps, pointGaps].map((gaps) => majorityGap(gaps) || commonStep(gaps));
  const rows = new Map<number, number>();
  for (const tape of tapes) {
    tape.step ||= tape.hasOpens ? bar : grid;
    // Trades stamped to the second are not a grid.
    if (!tape.hasOpens && tape.step < MINUTE) tape.step = 0;
    rows.set(tape.step, (rows.get(tape.step) ?? 0) + tape.length);
  }
  return [...rows].sort((a, b) => b[1] - a[1])[0][0];
}
