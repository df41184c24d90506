import { nearestQuantile } from '../../numerics/lists.ts';
import { type Session, weekdayOf } from './hours.ts';
import { HOUR, MINUTE } from './zone.ts';

/** When an asset traded in one session. */
export interface Extent {
  session: Session;
  first: number;
  last: number;
  /** The longest time without a price, beyond the length of a bar. */
  longestLull: number;
}

const GRACE = 5 * MINUTE;
/** A longer lull is a lunch break or an outage, and says nothing of how often the asset trades. */
const LONGEST_LULL = HOUR / 2;

/** Whether the data stops short of one end of a session by more than the asset's usual silence there. */
function fallsShort(
  extents: Extent[],
  day: Extent,
  shortfall: number,
  silence: (extent: Extent) => number,
): boolean {
  const others = extents.filter((extent) => extent !== day).slice(-250);
  const alike = others.filter(({ session }) => weekdayOf(session.day) === weekdayOf(day.session.day));
  const usual = others.length > 0 ? nearestQuantile(others.map(silence), 0.8) : 0;
  // Some markets close early every Friday, by an hour more or less with daylight saving.
  const weekly = alike.length > 0 ? nearestQuantile(alike.map(silence), 0.4) : 0;
  const lull = Math.min(day.longestLull, LONGEST_LULL);
  return shortfall >= Math.max(usual, weekly > HOUR ? weekly + HOUR : 0, 2 * lull) + GRACE;
}

/** `end` is the last moment covered by the files that hold the asset. */
export function endsEarly(extents: Extent[], end: number): boolean {
  const day = extents[extents.length - 1];
  return fallsShort(extents, day, day.session.close - end, ({ session, last }) => session.close - last);
}

/** A late start matters only if it loses a tenth of the session. */
export function startsLate(extents: Extent[], start: number): boolean {
  const [day] = extents;
  const { open, close } = day.session;
  return fallsShort(
    extents,
    day,
    start - open - (close - open) / 10,
    ({ session, first }) => first - session.open,
  );
}
