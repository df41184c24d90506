import { median, sum } from '../../numerics/lists.ts';
import { DAY_MINUTES, minuteOfDay } from './hours.ts';
import { DAY, MINUTE, type Zone } from './zone.ts';

const DAYS_SAMPLED = 400;

/** The usual day, minute by minute on the market's clock. */
export interface Profile {
  /** On how many days there was a price. */
  presence: Float64Array;
  /** The share of the trading, which sums to one. */
  intensity: Float64Array;
}

/** When trading took place, by the stamps as they are written. The market's zone and hours are read off it. */
export class Activity {
  readonly #days = new Map<number, Float32Array>();
  #day = NaN;
  #minutes: Float32Array = new Float32Array(0);
  #sample: { day: number; minutes: Float32Array; scale: number }[] | undefined;

  /** The weight is the volume, or one where there is none. */
  add(stamp: number, weight: number): void {
    const day = Math.floor(stamp / DAY);
    if (day !== this.#day) {
      this.#minutes = this.#days.get(day) ?? new Float32Array(DAY_MINUTES);
      this.#days.set(day, this.#minutes);
      this.#day = day;
    }
    this.#minutes[Math.floor((stamp - day * DAY) / MINUTE)] += weight;
  }

  /** Days since 1970, ascending. */
  get days(): number[] {
    return [...this.#days.keys()].sort((a, b) => a - b);
  }

  /** Each stamp is spread over the `bar` minutes that follow it. */
  profile(stampZone: Zone, zone: Zone, bar: number): Profile {
    const [seen, traded] = [new Float64Array(DAY_MINUTES), new Float64Array(DAY_MINUTES)];
    for (const { day, minutes, scale } of (this.#sample ??= this.#sampleDays())) {
      const noon = (day + 0.5) * DAY;
      const shift = minuteOfDay(Math.round((zone.offsetAt(noon) - stampZone.offsetAt(noon)) / MINUTE));
      for (let minute = 0; minute < DAY_MINUTES; minute++) {
        if (minutes[minute] === 0) continue;
        seen[(minute + shift) % DAY_MINUTES]++;
        traded[(minute + shift) % DAY_MINUTES] += minutes[minute] / scale;
      }
    }
    const width = Math.max(bar, 1);
    const whole = sum(traded) * width;
    const [presence, intensity] = [new Float64Array(DAY_MINUTES), new Float64Array(DAY_MINUTES)];
    for (let minute = 0; minute < DAY_MINUTES; minute++) {
      for (let later = minute; seen[minute] > 0 && later < minute + width; later++) {
        presence[later % DAY_MINUTES] += seen[minute];
        intensity[later % DAY_MINUTES] += traded[minute] / whole;
      }
    }
    return { presence, intensity };
  }

  /** No day counts for more than a usual one. */
  #sampleDays(): { day: number; minutes: Float32Array; scale: number }[] {
    const stride = Math.ceil(this.#days.size / DAYS_SAMPLED);
    const days = [...this.#days].sort((a, b) => a[0] - b[0]).filter((_, index) => index % stride === 0);
    const totals = days.map(([, minutes]) => sum(minutes));
    const usual = median(totals);
    return days.map(([day, minutes], index) => ({ day, minutes, scale: Math.max(totals[index], usual) }));
  }
}
