import { InputError } from '../../errors.ts';
import { hoursText, isAllDay } from '../../market/intraday/hours.ts';
import { barStampShown, findMarketClock, type MarketClock } from '../../market/intraday/market-clock.ts';
import { findSteps } from '../../market/intraday/step.ts';
import type { Tape } from '../../market/intraday/tape.ts';
import { DAY, HOUR, MINUTE, SECOND, zoneNamed } from '../../market/intraday/zone.ts';
import { faultAt } from '../../file-errors.ts';
import type { ImportOptions } from '../options.ts';
import type { ReadingContext } from '../reading.ts';
import type { Activities, LoadedTable } from './load.ts';

/** How one table's stamps were understood. */
export interface Timing {
  clock: MarketClock;
  barStamp?: 'start' | 'end';
}

const UNITS: Record<string, number> = { s: SECOND, m: MINUTE, h: HOUR };

/** In milliseconds, and zero for `tick`. */
export function parseInterval(text: string): number {
  return text === 'tick' || text === '0' ? 0 : parseInt(text) * UNITS[text.slice(-1)];
}

function intervalText(length: number): string {
  const [unit, size] = Object.entries(UNITS).findLast(([, each]) => length % each === 0) ?? ['s', SECOND];
  return `${length / size}${unit}`;
}

function tapesOf(tables: LoadedTable[]): Tape[] {
  return tables.flatMap(({ tapes }) => [...tapes.values()]);
}

/** A stamp such as 09:34:59.999 is the last moment of its bar. Returns how far it falls short of the end. */
function shortfallOf({ first, step, hasOpens }: Tape): number {
  const shortfall = Math.ceil(first / MINUTE) * MINUTE - first;
  return hasOpens && step >= MINUTE && shortfall <= SECOND ? shortfall : 0;
}

/** Round-the-clock bars that run from just after one midnight to exactly another. */
function endsOnMidnight({ first, last, step }: Tape): boolean {
  return first % DAY === step && last % DAY === 0;
}

function barStampOf(
  loaded: LoadedTable,
  shown: Timing['barStamp'],
  context: ReadingContext,
): Timing['barStamp'] {
  const tapes = tapesOf([loaded]);
  if (!tapes.some(({ hasOpens }) => hasOpens))
    return tapes.some(({ step }) => step) ? context.given.barStamp : undefined;
  const plain = tapes.some(shortfallOf) ? 'end' : loaded.layout.barStamp;
  const remembered = context.remembered(loaded.table).barStamp;
  // One thin day can look like either.
  const isShort = tapes.every(({ first, last }) => last - first < 2 * DAY);
  const hinted = isShort ? (remembered ?? shown) : (shown ?? remembered);
  return context.given.barStamp ?? plain ?? hinted ?? (tapes.every(endsOnMidnight) ? 'end' : 'start');
}

/** Puts a tape on UTC, with bars stamped at their ends. */
function retime(tape: Tape, { clock, barStamp }: Timing): void {
  const zone = zoneNamed(clock.stampZone ?? 'UTC');
  const ahead = barStamp === 'start' ? tape.step : shortfallOf(tape);
  if (zone.name !== 'UTC') tape.retime((time) => zone.instantOf(time) + ahead);
  else if (ahead > 0) tape.retime((time) => time + ahead);
}

/**
 * Finds the one market clock of an import and puts every tape on UTC. Stamps that carry their zone settle the market,
 * and any others are then fitted to it.
 */
export function settleTimings(
  loaded: LoadedTable[],
  activities: Activities,
  context: ReadingContext,
): Map<LoadedTable, Timing> {
  const timings = new Map<LoadedTable, Timing>();
  let choices: ImportOptions = context.given;
  for (const zoned of [true, false]) {
    const tables = loaded.filter((each) => each.zoned === zoned && each.tapes.size > 0);
    if (tables.length === 0) continue;
    const bar = Math.floor(findSteps(tapesOf(tables)) / MINUTE);
    const evidence = { activity: zoned ? activities.zoned : activities.plain, zoned, bar };
    const remembered = tables.map(({ table }) => context.remembered(table)).find(({ hours }) => hours) ?? {};
    let clock: MarketClock;
    try {
      clock = findMarketClock(evidence, choices, remembered);
    } catch (error) {
      throw error instanceof InputError ? faultAt({ file: tables[0].table.file }, error.message) : error;
    }
    for (const table of tables) {
      const timing = { clock, barStamp: barStampOf(table, barStampShown(clock, bar), context) };
      for (const tape of table.tapes.values()) retime(tape, timing);
      timings.set(table, timing);
    }
    choices = { ...choices, timeZone: clock.zone, hours: hoursText(clock.hours) };
  }
  return timings;
}

export function describeTiming({ clock, barStamp }: Timing, loaded: LoadedTable): string {
  const { zone, stampZone, hours } = clock;
  const [{ step }] = loaded.tapes.values();
  return [
    barStamp && step > 0 && `every ${intervalText(step)}, stamped at the ${barStamp}`,
    !loaded.zoned && stampZone && `stamps taken as ${stampZone}`,
    `${isAllDay(hours) && hours.open === 0 ? '24-hour days' : hoursText(hours)} ${zone ? `in ${zone}` : "on the stamps' own clock"}`,
  ]
    .filter(Boolean)
    .join('; ');
}
