import { InputError } from '../../errors.ts';
import type { Activity, Profile } from './activity.ts';
import { EXCHANGES, showsEndStamps, showsHours } from './exchanges.ts';
import {
  type Hours,
  hoursBetween,
  hoursText,
  isAllDay,
  lengthOf,
  minutesBetween,
  parseHours,
} from './hours.ts';
import {
  coverage,
  type Observed,
  observeHours,
  shareWithin,
  sharpness,
  withoutSlightFringes,
} from './profile.ts';
import { zoneNamed } from './zone.ts';

export interface ClockChoices {
  timeZone?: string;
  stampZone?: string;
  hours?: string;
}

export interface Evidence {
  activity: Activity;
  /** Whether the stamps carry their zone, and so are held in UTC. */
  zoned: boolean;
  /** Minutes between stamps, or zero for ticks. */
  bar: number;
}

/** Without a zone, the stamps are on the market's own clock, wherever that is. */
interface Zones {
  zone?: string;
  stampZone?: string;
}

interface Candidate extends Zones, Observed {
  profile: Profile;
}

export interface MarketClock extends Zones {
  hours: Hours;
  /** The hours that the stamps show, each taken as the start of its bar. */
  seen: Hours;
  /** Whether the hours rest on too few days to hold for other files. */
  provisional: boolean;
}

/** The zones in which people export another continent's market on their own clock. */
const HOMES = ['Europe/Paris', 'Europe/London', 'Europe/Helsinki', 'America/New_York'];
/** UTC stands for any market without daylight saving. */
const ABROAD: Zones[] = ['America/New_York', 'UTC', 'Europe/London'].flatMap((zone) =>
  HOMES.filter((home) => home !== zone).map((stampZone) => ({ zone, stampZone })),
);

/** The readings of the stamps that the choices leave open, plainest first. */
function zonesToTry({ timeZone, stampZone, hours }: ClockChoices, zoned: boolean): Zones[] {
  const written = zoned ? 'UTC' : stampZone;
  const anyMarket = (stamps: string) => EXCHANGES.map(({ zone }) => ({ zone, stampZone: stamps }));
  if (!timeZone && written) return [{ zone: written, stampZone: written }, ...anyMarket(written)];
  if (!timeZone) return [{}, ...anyMarket('UTC'), ...ABROAD];
  const asGiven = (written ? [written] : [timeZone, 'UTC']).map((stamps) => ({
    zone: timeZone,
    stampZone: stamps,
  }));
  if (hours) return asGiven;
  const fromHome = written ? [] : HOMES.map((home) => ({ zone: timeZone, stampZone: home }));
  // A zone without hours may be meant as the stamps' zone.
  const stamps = written ?? timeZone;
  return [...asGiven, { zone: 'UTC', stampZone: stamps }, ...anyMarket(stamps), ...fromHome];
}

/** Keeps the readings under which daylight saving does not smear the session. */
function steadiest(zones: Zones[], { activity, bar }: Evidence): Candidate[] {
  const days = activity.days.length;
  const profiles = zones.map(({ zone, stampZone }) =>
    activity.profile(zoneNamed(stampZone ?? 'UTC'), zoneNamed(zone ?? 'UTC'), bar),
  );
  const all = profiles.map((profile, k) => ({ ...zones[k], profile, ...observeHours(profile, bar, days) }));
  const scores = profiles.map(sharpness);
  const best = Math.max(...scores);
  if (isAllDay(all[scores.indexOf(best)].span)) return all.slice(0, 1);
  return all.filter((_, k) => scores[k] >= best * (0.995 - 0.1 / days));
}

/** A session of the right length at the wrong time is the mark of a wrong zone. */
function isShifted(seen: Hours, hours: Hours, bar: number): boolean {
  return (
    !isAllDay(hours) &&
    Math.abs(lengthOf(seen) - lengthOf(hours)) <= Math.max(bar, 10) &&
    Math.abs(minutesBetween(hours.open, seen.open)) >= Math.max(30, bar + 1)
  );
}

function fits({ profile, core, span }: Candidate, hours: Hours, bar: number): boolean {
  if (isAllDay(span)) return true;
  return (
    !isShifted(core, hours, bar) && (shareWithin(profile, hours) >= 0.5 || coverage(profile, hours) >= 0.9)
  );
}

function clockOf({ zone, stampZone, core }: Candidate, hours: Hours, provisional = false): MarketClock {
  return { zone, stampZone, hours, seen: core, provisional };
}

function withHours(candidates: Candidate[], hours: Hours, bar: number): MarketClock | undefined {
  const fitting = candidates.filter((candidate) => fits(candidate, hours, bar));
  const exact = fitting.find(({ core }) => showsHours(core, hours, bar));
  const score = ({ profile }: Candidate) => shareWithin(profile, hours) * coverage(profile, hours) ** 2;
  const best = Math.max(...fitting.map(score));
  const chosen = exact ?? fitting.find((candidate) => score(candidate) >= best / 1.3);
  return chosen && clockOf(chosen, hours);
}

/** Round hours that lose none of the core. Bars from 09:35 to 16:00 are stamped at their ends. */
function roundHours({ open, close }: Hours, bar: number): Hours {
  const ends = bar > 0 && open % 15 !== 0 && (open - bar) % 15 === 0 && (close - bar) % 15 === 0;
  if (ends) return hoursBetween(open - bar, close - bar);
  return hoursBetween(5 * Math.floor(open / 5), 5 * Math.ceil(close / 5));
}

function withoutHours(candidates: Candidate[], { activity, bar }: Evidence): MarketClock {
  for (const candidate of candidates) {
    const exchange = EXCHANGES.find(
      ({ zone, hours }) => (candidate.zone ?? zone) === zone && showsHours(candidate.core, hours, bar),
    );
    if (exchange) return clockOf(candidate, exchange.hours);
  }
  const [plainest] = candidates;
  if (isAllDay(plainest.span)) return clockOf(plainest, plainest.span);
  const few = activity.days.length < 3;
  return clockOf(
    plainest,
    roundHours(few ? plainest.span : withoutSlightFringes(plainest.profile, plainest), bar),
    few,
  );
}

function unknownClockError(choices: ClockChoices, { zoned, activity, bar }: Evidence): InputError {
  const utc = zoneNamed('UTC');
  const { core } = observeHours(activity.profile(utc, utc, bar), bar, activity.days.length);
  const cure =
    zoned || choices.stampZone || !choices.timeZone
      ? "Give the market's zone with --time-zone"
      : 'Give the zone of the stamps with --stamp-zone';
  return new InputError(
    `the stamps run ${hoursText(core)}${zoned ? ' UTC' : ''}, which does not fit the hours ${choices.hours}` +
      `${choices.timeZone ? ` in ${choices.timeZone}` : ''}. ${cure}, or correct --hours.`,
  );
}

function fromGiven(given: ClockChoices, evidence: Evidence): MarketClock {
  const zones = zonesToTry(given, evidence.zoned);
  const candidates = steadiest(zones, evidence);
  if (!given.hours) {
    const [{ zone, stampZone }] = candidates;
    const holds = zone === given.timeZone && given.timeZone;
    const alike = candidates.filter((each) => (holds ? each.zone === zone : each.stampZone === stampZone));
    return withoutHours(given.timeZone ? alike : candidates, evidence);
  }
  const hours = parseHours(given.hours);
  const [plainest] = steadiest(zones.slice(0, 1), evidence);
  // Whole days fit any clock, and with both zones known there is nothing left to doubt.
  if (isAllDay(hours) || (zones.length === 1 && given.stampZone)) return clockOf(plainest, hours);
  // Hours with no zone are on the stamps' clock, or else are an exchange's own.
  const plausible = candidates.filter(
    ({ zone, stampZone }) =>
      given.timeZone ||
      zone === stampZone ||
      EXCHANGES.some((exchange) => exchange.zone === zone && coversHours(exchange.hours, hours)),
  );
  const clock = withHours(plausible, hours, evidence.bar) ?? withHours([plainest], hours, evidence.bar);
  if (!clock) throw unknownClockError(given, evidence);
  return clock;
}

function coversHours(outer: Hours, inner: Hours): boolean {
  return outer.open <= inner.open && inner.close <= outer.close;
}

/** The last file's clock, unless this one plainly comes from another market. */
function fromRemembered(
  { timeZone, stampZone, hours }: ClockChoices,
  evidence: Evidence,
): MarketClock | undefined {
  if (!hours) return undefined;
  const zones = { zone: timeZone, stampZone: evidence.zoned ? 'UTC' : (stampZone ?? timeZone) };
  const [candidate] = steadiest([zones], evidence);
  const session = parseHours(hours);
  const closesDaily = lengthOf(candidate.span) < 18 * 60 && evidence.activity.days.length >= 3;
  const plausible = isAllDay(session) ? !closesDaily : fits(candidate, session, evidence.bar);
  return plausible ? clockOf(candidate, session) : undefined;
}

/** Settles the market's zone, its hours and the stamps' zone. The message of its InputError lacks the file. */
export function findMarketClock(
  evidence: Evidence,
  given: ClockChoices,
  remembered: ClockChoices,
): MarketClock {
  const [timeZone, stampZone] = [given.timeZone, given.stampZone].map((name) => name && zoneNamed(name).name);
  const recalled =
    timeZone || stampZone
      ? undefined
      : fromRemembered({ ...remembered, hours: given.hours ?? remembered.hours }, evidence);
  if (recalled && (!given.hours || remembered.timeZone)) return recalled;
  return fromGiven({ timeZone, stampZone, hours: given.hours }, evidence);
}

/** Which end of its bar a stamp marks, if the hours show it. */
export function barStampShown({ seen, hours }: MarketClock, bar: number): 'start' | 'end' | undefined {
  if (isAllDay(seen)) return undefined;
  if (showsEndStamps(seen, hours, bar)) return 'end';
  return seen.open === hours.open && seen.close === hours.close ? 'start' : undefined;
}
