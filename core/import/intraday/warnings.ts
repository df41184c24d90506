import { listed, plural } from '../../format.ts';
import type { AssetMeasures } from '../../market/intraday/daily-measures.ts';
import { dateOf, DAY_MINUTES, hoursText, isAllDay } from '../../market/intraday/hours.ts';
import type { MarketClock } from '../../market/intraday/market-clock.ts';
import { knownCount, only } from '../../numerics/lists.ts';
import type { Flaw, LoadedTable } from './load.ts';

export interface AssetOutcome extends AssetMeasures {
  name: string;
  rows: number;
}

const FLAWS: Record<Flaw, string> = {
  unstamped: 'no time stamp',
  unnamed: 'no symbol',
  notPositive: 'a zero or negative price',
  crossed: 'a crossed quote (bid above ask)',
};

const groupedCount = (value: number, noun: string) =>
  `${value.toLocaleString('en-US')} ${plural(value, noun)}`;

/** One warning for all the assets or files that have a remark. */
function listing(remarks: (string | false)[], sentence: (list: string) => string): string[] {
  const found = remarks.filter((remark) => remark !== false);
  return only(found.length, sentence(listed(found, 10)));
}

export function droppedRowWarnings(loaded: LoadedTable[]): string[] {
  return (Object.keys(FLAWS) as Flaw[]).flatMap((flaw) =>
    listing(
      loaded.map(({ table, dropped }) => {
        const found = dropped.get(flaw);
        return (
          !!found && `${groupedCount(found.count, 'row')} of ${table.file} (first at row ${found.firstRow})`
        );
      }),
      (list) => `Left out for ${FLAWS[flaw]}: ${list}.`,
    ),
  );
}

export function measureWarnings(
  assets: AssetOutcome[],
  { hours, seen, zone }: MarketClock,
  hoursGiven: boolean,
): string[] {
  const each = (remark: (asset: AssetOutcome) => string | false, sentence: (list: string) => string) =>
    listing(assets.map(remark), sentence);
  const onDay = (name: string, day: number | undefined) => day !== undefined && `${name} (${dateOf(day)})`;
  return [
    ...each(
      ({ name, spikes, firstSpikeDay = 0 }) =>
        spikes > 0 && `${groupedCount(spikes, 'price')} of ${name} (first on ${dateOf(firstSpikeDay)})`,
      (list) => `Left out as bad ticks, for a spike that came straight back: ${list}.`,
    ),
    ...each(
      ({ name, conflicts }) => conflicts > 0 && `${groupedCount(conflicts, 'bar')} of ${name}`,
      (list) => `Given twice with different prices, of which the later was kept: ${list}.`,
    ),
    ...each(
      ({ name, unfinishedDay, keptUnfinished }) => !keptUnfinished && onDay(name, unfinishedDay),
      (list) => `The last day is unfinished and was left out: ${list}. Import it again with later prices.`,
    ),
    ...each(
      ({ name, unfinishedDay, keptUnfinished }) => !!keptUnfinished && onDay(name, unfinishedDay),
      (list) =>
        `The only day ends before the close, as a half day or an unfinished one does, and was kept: ${list}.`,
    ),
    ...each(
      ({ name, lateFirstDay }) => onDay(name, lateFirstDay),
      (list) => `The first day starts late, so it has a close but no realized measures: ${list}.`,
    ),
    ...each(
      ({ name, thinDays, leastReturns, closes }) =>
        thinDays > 0 &&
        `${name} on ${thinDays} of ${groupedCount(Math.max(knownCount(closes), thinDays), 'day')} (${leastReturns} needed)`,
      (list) => `Too few returns, or no move, for a realized variance: ${list}.`,
    ),
    ...each(
      ({ name, rows, rowsInHours }) => rowsInHours < (hoursGiven ? 0.1 : 0.5) * rows && name,
      (list) =>
        `Most prices of ${list} fall outside ${hoursText(hours)}. Give --hours, and import each market by itself.`,
    ),
    ...only(
      !zone && !hoursGiven && hours.close > DAY_MINUTES,
      `The session ${hoursText(hours)} crosses midnight, and bears the date on which most of it falls. If the stamps are not on the market's clock, give --stamp-zone and --time-zone.`,
    ),
    ...only(
      isAllDay(seen) && !isAllDay(hours),
      `The prices run round the clock, so they cannot confirm the zone of the hours ${hoursText(hours)}. Check it, and give --time-zone and --stamp-zone if it is wrong.`,
    ),
  ];
}
