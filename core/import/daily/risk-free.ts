import { faultAt } from '../../file-errors.ts';
import type { Units } from '../options.ts';
import type { RateSeries } from '../reading.ts';
import { shapeOf } from './content.ts';
import { headerPlace, isSentinel, listed, placeOf, telling, type Job, type Track } from './track.ts';
import { TRADING_DAYS } from './units.ts';
import { hasRole } from './vocabulary.ts';

/** Percent a year. */
const MOST_RATE = 100;
/** As decimals, these would be rates of over 25% a year. */
const SURELY_PERCENT = 0.25;
/** Percent a day: 17.6% a year, above any bill rate on record in dollars. */
const MOST_DAILY = 0.07;
/** Names that do not say how the rate is quoted. Published series, such as DFF, are in percent a year. */
const GENERIC = /^(rfr?|.*risk.?free.*|.*rate|.*yield|.*bills?|values?)$/i;

/** By its name, unless it is an asset of the portfolio or moves like one: RF is a bank's ticker too. */
export function isRate(job: Job, track: Track, company: Track[]): boolean {
  if (track.other !== undefined || !hasRole(track.asset, 'rate') || job.known.assets.includes(track.asset))
    return false;
  const { smooth, steps, level, count, negative } = shapeOf([track]);
  if (level > 25 || (steps >= 5 && !smooth && negative > 0.2 && negative < 0.8)) return false;
  if (!/^rf$/i.test(track.asset) || !count) return true;
  const amongReturns = shapeOf(company).negative > 0.1;
  if (steps < 2) return job.known.assets.length > 0 || (level > 0 && level < MOST_DAILY);
  // A rate often stands still from one day to the next, which a share's price seldom does.
  const still = track.values.filter((value, t) => value === track.values[t - 1]).length > steps / 4;
  return still || (smooth && (amongReturns || level < 1));
}

function annualUnits(job: Job, track: Track, largest: number): Units {
  const annual = (units?: Units) =>
    units && (units.endsWith('percent') ? 'annual-percent' : 'annual-decimal');
  const { units } = job.given;
  const given = job.alone ? annual(units) : undefined;
  if (track.percentSign) return 'annual-percent';
  if (given) return given;
  const published = hasRole(track.asset, 'rate') && !GENERIC.test(track.asset);
  if (largest > SURELY_PERCENT || !largest) return 'annual-percent';
  const stated =
    annual(job.remembered.kind === 'risk-free' ? job.remembered.units : undefined) ??
    (published ? 'annual-percent' : annual(units));
  if (stated) return stated;
  throw faultAt(
    headerPlace(job, track.column),
    `a rate of ${largest} could be ${largest}% or ${Number((100 * largest).toPrecision(6))}% a year. Give --units annual-percent or --units annual-decimal.`,
  );
}

/** Percent a year. `returnUnits` are those of the returns in the same table, beside which a rate is usually daily. */
export function readRiskFree(job: Job, tracks: Track[], returnUnits?: Units): RateSeries {
  if (tracks.length > 1) {
    throw faultAt(
      headerPlace(job),
      `${listed(tracks.map(({ column }) => column))} could each be the risk-free rate. Give --column with one of them.`,
    );
  }
  const [track] = tracks;
  const largest = telling(track.values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const perDay = returnUnits === 'decimal' ? 100 : 1;
  const daily = returnUnits && GENERIC.test(track.asset) && largest * perDay <= MOST_DAILY;
  const units = daily ? undefined : annualUnits(job, track, largest);
  const factor = daily ? perDay * TRADING_DAYS : units === 'annual-decimal' ? 100 : 1;
  job.choices.kind ??= 'risk-free';
  if (job.choices.kind === 'risk-free') job.choices.units = units;
  job.notes.push(
    `${track.column} as the risk-free rate, ${daily ? `a day (times ${TRADING_DAYS} for a year)` : `in ${factor === 1 ? 'percent' : 'decimals'} a year`}`,
  );

  const series: RateSeries = { dates: [], rates: [] };
  track.values.forEach((value, t) => {
    if (Number.isNaN(value) || isSentinel(value)) return;
    if (Math.abs(value * factor) > MOST_RATE) {
      throw faultAt(
        placeOf(job, track, t),
        `${value} is too large for a risk-free rate. Give it in percent a year, such as 4.25.`,
      );
    }
    series.dates.push(track.dates[t]);
    series.rates.push(value * factor);
  });
  if (series.dates.length) return series;
  throw faultAt(
    headerPlace(job, track.column),
    'the risk-free rate has no values. Export it again, or remove the column.',
  );
}
