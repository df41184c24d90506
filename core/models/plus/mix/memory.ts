import type { RaggedWindow } from '../../../forecast/ragged-window.ts';
import { sum } from '../../../numerics/lists.ts';
import type { Learned } from './learning.ts';
import { usualWeightsOf } from './parts.ts';
import type { SampledShare } from './sampled-share.ts';
import { type TrainingInput, trainingDays } from './training.ts';

const FORMAT = 'mix 2';

/** What a mix has learned holds for a book that shares this much of its assets with the one that it was learned on. */
const LEAST_OVERLAP = 0.75;

/** An asset whose squared returns over so many days have since changed by this factor has been revised. */
const REVISED = { days: 30, factor: 1.5 };

/** Per asset: the sum of its squared returns over the last days before day `to`. */
export const marksOf = ({ assets }: RaggedWindow, to: number) =>
  Float64Array.from(assets, ({ y }) =>
    sum(y.slice(Math.max(to - REVISED.days, 0), to).map((value) => value * value || 0)),
  );

/** What a forecast leaves for the next. Its keys are stored. */
export interface MixMemory {
  format: typeof FORMAT;
  asOf: string;
  assets: string[];
  /** Of the days up to `asOf`, as they were then. */
  marks: Float64Array;
  learned: Learned;
  sampledShare: SampledShare;
  /** Per asset: what the chains said of the next day's log variance, or NaN. */
  sampled: Float64Array;
  /** The factor model's own memory. */
  chains: unknown;
  /** The day on which the paper's model was tried on this book and did not converge. */
  pairwiseFailedOn?: string;
}

export const mixMemoryOf = (fields: Omit<MixMemory, 'format'>): MixMemory => ({ format: FORMAT, ...fields });

export const isMixMemory = (value: unknown): value is MixMemory =>
  typeof value === 'object' && value !== null && 'format' in value && value.format === FORMAT;

/** Where learning can go on from, if it can. */
export function resumedFrom(
  memory: MixMemory,
  assets: string[],
  window: RaggedWindow,
): TrainingInput['resumed'] {
  const { asOf, learned, sampledShare } = memory;
  const from = window.dates.indexOf(asOf) + 1;
  const places = new Map(memory.assets.map((name, place) => [name, place]));
  const recalled = (values: Float64Array) => assets.map((name) => values[places.get(name) ?? -1] ?? NaN);
  const shared = assets.filter((name) => places.has(name)).length;
  const marks = marksOf(window, from);
  // What a wrong price taught must go when the price is put right.
  const isRevised = recalled(memory.marks).some(
    (mark, i) => Math.max(mark, marks[i]) > REVISED.factor * Math.min(mark, marks[i]),
  );
  const holds =
    !isRevised &&
    from > window.dates.length / 2 &&
    window.dates.length - from <= trainingDays(assets.length) &&
    shared >= LEAST_OVERLAP * Math.max(assets.length, places.size) &&
    learned.weights.length === usualWeightsOf(window).length;
  return holds ? { learned, from, sampled: recalled(memory.sampled), share: sampledShare.share } : undefined;
}
