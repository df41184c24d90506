import { groupBy } from '../../../numerics/lists.ts';
import { alignedTo } from '../calendars.ts';
import type { Source } from '../layout.ts';
import type { SourceValues } from '../source-values.ts';
import type { Field } from '../vocabulary.ts';

/** A field's numbers: an array for each asset of the family, oldest first. */
export type Series = Float64Array[];

/** One field of a table, which may be a column for all assets or a column for each. */
export interface Slot {
  name: string;
  /** What the header says it holds, and what it is now taken to hold. */
  said?: Field;
  field?: Field;
  sources: Source[];
  readonly series: Series;
}

/** Some sources seen as assets by fields. */
export interface Family {
  slots: Slot[];
  members: { asset?: string; dates: string[] }[];
  /** The asset of each source, if the family is what it seems. */
  assetOf: (source: Source) => string | undefined;
}

export function familyOf(
  sources: Source[],
  values: SourceValues,
  assetOf: Family['assetOf'],
  slotOf: (source: Source) => string,
): Family {
  const members = [...groupBy(sources, assetOf)].map(([asset, own]) => ({
    asset,
    dates: own.map(({ days }) => days.dates).reduce((a, b) => (b.length > a.length ? b : a)),
  }));
  const slots = [...groupBy(sources, slotOf)].map(([name, own]): Slot => {
    let series: Series | undefined;
    return {
      name,
      sources: own,
      get series() {
        const byAsset = series ? undefined : groupBy(own, assetOf);
        return (series ??= members.map(({ asset, dates }) => {
          const [source] = byAsset?.get(asset) ?? [];
          if (!source) return new Float64Array(dates.length).fill(NaN);
          return alignedTo(dates, source.days.dates, values.lenient(source));
        }));
      },
    };
  });
  return { slots, members, assetOf };
}

const SAMPLE_DAYS = 3000;
const SAMPLE_ASSETS = 30;
const samples = new WeakMap<Slot, Float64Array>();

/** The latest days of some of the assets end to end, with a NaN between two, so that no day follows another's. */
export function sampleOf(slot: Slot): Float64Array {
  const found = samples.get(slot);
  if (found) return found;
  const { series } = slot;
  const total = series.reduce((days, { length }) => days + length, 0);
  const stride = Math.max(1, Math.floor(Math.min(series.length / SAMPLE_ASSETS, total / SAMPLE_DAYS)));
  const chosen = series.filter((_, k) => k % stride === 0);
  const days = total <= SAMPLE_DAYS ? total : Math.ceil(SAMPLE_DAYS / chosen.length);
  const sample = Float64Array.from(chosen.flatMap((values) => [...values.subarray(-days), NaN]));
  samples.set(slot, sample);
  return sample;
}
