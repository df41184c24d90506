// The Chinese and Korean calendars, from the series in Meeus's Astronomical Algorithms (chapters 25 and 49).
// Intl's Chinese calendar takes 70 ms to start, and puts the new years of 2027 and 2030 a day out.
import { type Day, dayAt } from './days.ts';

/** Times are in days since 1970. This is noon on 2000-01-01, less the minute by which clocks trail the ephemeris. */
const J2000 = 10957.5 - 69 / 86_400;
const SYNODIC_MONTH = 29.530588861;
const TROPICAL_YEAR = 365.2422;

const sin = (degrees: number) => Math.sin((degrees * Math.PI) / 180);
const localDay = (time: number, utcOffset: number): Day => Math.floor(time + utcOffset / 24);

/** The `k`th new moon after that of 2000-01-06, to about two minutes. */
function newMoon(k: number): number {
  const [sun, moon, node] = [
    2.5534 + 29.1053567 * k,
    201.5643 + 385.81693528 * k,
    160.7108 + 390.67050284 * k,
  ];
  const correction =
    -0.4072 * sin(moon) +
    0.17241 * sin(sun) +
    0.01608 * sin(2 * moon) +
    0.01039 * sin(2 * node) +
    0.00739 * sin(moon - sun) -
    0.00514 * sin(moon + sun) +
    0.00208 * sin(2 * sun) -
    0.00111 * sin(moon - 2 * node) -
    0.00057 * sin(moon + 2 * node) +
    0.00056 * sin(2 * moon + sun) -
    0.00042 * sin(3 * moon) +
    0.00042 * sin(sun + 2 * node) +
    0.00038 * sin(sun - 2 * node) -
    0.00024 * sin(2 * moon - sun);
  return J2000 + 5.09766 + SYNODIC_MONTH * k + correction;
}

/** The sun's apparent longitude in degrees, which grows from 0 at the March equinox of 1999. */
function sunLongitude(time: number): number {
  const centuries = (time - J2000) / 36_525;
  const anomaly = 357.52911 + 35_999.05029 * centuries;
  const centre = (1.914602 - 0.004817 * centuries) * sin(anomaly) + 0.019993 * sin(2 * anomaly);
  const apparent = -0.00569 - 0.00478 * sin(125.04 - 1934.136 * centuries);
  return 280.46646 + 36_000.76983 * centuries + centre + apparent;
}

/** The day on which the sun is so many degrees past the year's March equinox. `utcOffset` is in hours. */
export function solarTerm(year: number, degrees: number, utcOffset: number): Day {
  const target = 360 * (year - 1999) + degrees;
  let time = dayAt(year, 3, 20) + degrees;
  for (let step = 0; step < 4; step++) time += ((target - sunLongitude(time)) * TROPICAL_YEAR) / 360;
  return localDay(time, utcOffset);
}

/** The first day of a lunar month from 1 to 10. */
export function lunarMonth(year: number, month: number, utcOffset: number): Day {
  const start = (k: number) => localDay(newMoon(k), utcOffset);
  const eleventhOf = (year: number) => {
    const solstice = solarTerm(year, 270, utcOffset);
    const k = Math.round((solstice - newMoon(0)) / SYNODIC_MONTH);
    return start(k) > solstice ? k - 1 : k;
  };
  const eleventh = eleventhOf(year - 1);
  const plain = eleventh + 1 + month;
  if (eleventhOf(year) - eleventh === 12) return start(plain);
  // Of thirteen months, the first in which the sun enters no new sign repeats the number before it.
  const sign = (k: number) => Math.floor(sunLongitude(start(k) - utcOffset / 24) / 30);
  for (let k = eleventh + 1; k <= plain; k++) if (sign(k) === sign(k + 1)) return start(plain + 1);
  return start(plain);
}
