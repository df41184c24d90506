import { listed } from '../format.ts';
import type { Panel } from '../market/panel.ts';
import { knownCount, only } from '../numerics/lists.ts';

/** Fewer values than this cannot tell a measure's bias from its noise. */
export const FEWEST_MEASURES = 10;

/** By name: the series with gaps, with stale prices, and with too few measures to use. */
type Blemishes = Record<'halted' | 'stale' | 'sparse', string[]>;

/** What a user should know of the days that a fit reads. `measures` has each asset's realized variances in them. */
export function windowWarnings(
  { assets, dates, returns }: Panel,
  measures: Float64Array[],
  { halted, stale, sparse }: Blemishes,
): string[] {
  const silent = assets.filter((_, asset) => Number.isNaN(returns[asset].at(-1)));
  const unmeasured = assets.filter(
    (_, asset) => Number.isNaN(measures[asset].at(-1)) && knownCount(measures[asset]) > 0,
  );
  const say = (names: string[], words: (list: string) => string) => only(names.length, words(listed(names)));
  return [
    ...say(
      halted,
      (list) =>
        `Returns are missing on some days for ${list}. The return after each gap is spread over the whole gap.`,
    ),
    ...say(silent, (list) => `There is no return on ${dates.at(-1)} for ${list}.`),
    ...say(
      stale,
      (list) =>
        `The prices of ${list} look stale: too many returns are exactly zero. ` +
        'They are taken as days without a price, and the next return is spread over them.',
    ),
    ...say(
      sparse,
      (list) => `The realized measures of ${list} cover under ${FEWEST_MEASURES} days and are not used.`,
    ),
    ...say(
      unmeasured,
      (list) =>
        `There is no realized variance on ${dates.at(-1)} for ${list}, so the forecast is less sharp.`,
    ),
  ];
}
