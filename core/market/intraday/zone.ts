import { Temporal } from 'temporal-polyfill/implementation';
import { InputError } from '../../errors.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** No zone changes its clocks twice within this time. */
const PERIOD = 16 * DAY;
const CHANGE_STEP = 15 * MINUTE;

interface Period {
  index: number;
  before: number;
  change: number;
  after: number;
}

/** A time zone. Times are milliseconds since 1970, and a wall time is the clock's reading taken as if it were UTC. */
export class Zone {
  readonly name: string;
  readonly #periods = new Map<number, Period>();
  #recent: Period | undefined;

  constructor(name: string) {
    try {
      this.name = new Temporal.ZonedDateTime(
        0n,
        name.replace(/^(UTC|GMT)(?=[+-]\d\d:?\d\d$)/i, ''),
      ).timeZoneId;
    } catch {
      throw new InputError(
        `${JSON.stringify(name)} is not a time zone. Give a name such as America/New_York, Europe/London or UTC, or an offset such as +03:00.`,
      );
    }
  }

  offsetAt(instant: number): number {
    const index = Math.floor(instant / PERIOD);
    if (this.#recent?.index !== index) this.#recent = this.#periods.get(index) ?? this.#resolve(index);
    return instant < this.#recent.change ? this.#recent.before : this.#recent.after;
  }

  /** A wall time that occurs twice is its first occurrence. One that is skipped is read on the old clock. */
  instantOf(wall: number): number {
    const before = this.offsetAt(wall - DAY);
    const after = this.offsetAt(wall - before);
    return after !== before && this.offsetAt(wall - after) === after ? wall - after : wall - before;
  }

  #resolve(index: number): Period {
    let [from, change] = [index * PERIOD, (index + 1) * PERIOD];
    const [before, after] = [this.#lookUp(from), this.#lookUp(change)];
    while (before !== after && change - from > CHANGE_STEP) {
      const middle = from + Math.floor((change - from) / CHANGE_STEP / 2) * CHANGE_STEP;
      if (this.#lookUp(middle) === before) from = middle;
      else change = middle;
    }
    const period = { index, before, change, after };
    this.#periods.set(index, period);
    return period;
  }

  #lookUp(instant: number): number {
    return (
      Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(this.name).offsetNanoseconds / 1e6
    );
  }
}

const zones = new Map<string, Zone>();

export function zoneNamed(name: string): Zone {
  const zone = zones.get(name) ?? new Zone(name);
  zones.set(name, zone);
  return zone;
}
