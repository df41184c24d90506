import { meanOf, sum } from '../../numerics/lists.ts';
import type { Profile } from './activity.ts';
import { ALL_DAY, DAY_MINUTES, type Hours, hoursBetween, lengthOf, minuteOfDay } from './hours.ts';

/** A minute with prices on fewer days than this, relative to the busiest, is a stray. */
const STRAY_SHARE = 0.02;
/** Trading before the open or after the close is at most this share of the day's, and this much less intense. */
const FRINGE_SHARE = 0.2;
const FRINGE_INTENSITY = 0.6;
/** The same where no exchange's hours bear the core out. */
const SLIGHT_INTENSITY = 0.15;
const LEAST_STEP = 1.8;
const STEP_MINUTES = 30;
/** A market that trades in this many half hours of the day has no core to look for. */
const NEARLY_ALWAYS = 36;

function within(values: Float64Array, { open, close }: Hours): number[] {
  return Array.from({ length: close - open }, (_, minute) => values[minuteOfDay(open + minute)]);
}

function halfHours(values: Float64Array): number[] {
  return Array.from({ length: 48 }, (_, half) => sum(values.subarray(30 * half, 30 * half + 30)));
}

/** Largest on the clock on which the days line up best. */
export function sharpness({ intensity }: Profile): number {
  const recent = (minute: number) => sum(within(intensity, { open: minute, close: minute + 30 }));
  return sum(Array.from({ length: DAY_MINUTES / 15 }, (_, quarter) => recent(15 * quarter) ** 2));
}

export function shareWithin({ intensity }: Profile, hours: Hours): number {
  return sum(within(intensity, hours));
}

function occupied({ presence }: Profile): Float64Array {
  const least = STRAY_SHARE * Math.max(...presence);
  return presence.map((days) => (days > least ? 1 : 0));
}

/** All but the day's longest silence. */
function spanOf(profile: Profile): Hours {
  const busy = occupied(profile);
  let [longest, end, silence] = [0, 0, 0];
  for (let minute = 0; minute < 2 * DAY_MINUTES; minute++) {
    silence = busy[minute % DAY_MINUTES] ? 0 : silence + 1;
    if (silence > longest) [longest, end] = [silence, minute + 1];
  }
  return hoursBetween(end, end - longest);
}

/** The share of the hours that lies between the day's first and last prices. */
export function coverage(profile: Profile, hours: Hours): number {
  const span = spanOf(profile);
  const minutes = Array.from({ length: lengthOf(hours) }, (_, minute) => hours.open + minute);
  return minutes.filter((minute) => minuteOfDay(minute - span.open) < lengthOf(span)).length / minutes.length;
}

/** How many of the first minutes are light trading that ends in a sharp step up. */
function fringeLength(intensity: number[]): number {
  const whole = sum(intensity);
  const floor = 0.05 * meanOf(intensity);
  const levels = intensity.map((value) => Math.log(value + floor));
  let [fringe, steepest, before] = [0, Math.log(LEAST_STEP), 0];
  for (let minute = 1; minute < intensity.length - STEP_MINUTES; minute++) {
    before += intensity[minute - 1];
    if (before > FRINGE_SHARE * whole) break;
    if (before / minute > (FRINGE_INTENSITY * (whole - before)) / (intensity.length - minute)) continue;
    const step =
      meanOf(levels.slice(minute, minute + STEP_MINUTES)) -
      meanOf(levels.slice(Math.max(minute - STEP_MINUTES, 0), minute));
    if (step > steepest) [fringe, steepest] = [minute, step];
  }
  return fringe;
}

/** Sparse prices have chance steps, so they are judged in blocks of five minutes. */
function smoothed(intensity: Float64Array, bar: number): Float64Array {
  if (bar > 0) return intensity;
  return intensity.map((_, minute) =>
    sum(intensity.subarray(minute - (minute % 5), minute - (minute % 5) + 5)),
  );
}

/** What the profile shows of the hours, taking every stamp as the start of its bar. */
export interface Observed {
  /** From the first price to the last. */
  span: Hours;
  /** The same without light trading before the open and after the close. */
  core: Hours;
}

/** The span without those of its fringes that are far too light to be part of the session. */
export function withoutSlightFringes(profile: Profile, { span, core }: Observed): Hours {
  const level = (hours: Hours) => shareWithin(profile, hours) / lengthOf(hours);
  const isSlight = (from: number, to: number) =>
    level(hoursBetween(from, to)) < SLIGHT_INTENSITY * level(core);
  return hoursBetween(
    isSlight(span.open, core.open) ? core.open : span.open,
    isSlight(core.close, span.close) ? core.close : span.close,
  );
}

export function observeHours(profile: Profile, bar: number, days: number): Observed {
  const span = spanOf(profile);
  // In a few days, a quiet spell cannot be told from a daily break.
  if (DAY_MINUTES - lengthOf(span) < (days < 5 ? 180 : 45)) return { span: ALL_DAY, core: ALL_DAY };
  if (halfHours(occupied(profile)).filter(Boolean).length >= NEARLY_ALWAYS) return { span, core: span };
  const intensity = smoothed(profile.intensity, bar);
  const core = { ...span };
  for (let cut = 1; cut > 0; core.open += cut) cut = fringeLength(within(intensity, core));
  for (let cut = 1; cut > 0; core.close -= cut) cut = fringeLength(within(intensity, core).reverse());
  return { span, core: hoursBetween(core.open, core.close) };
}
