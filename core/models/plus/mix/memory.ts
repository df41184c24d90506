import type { RaggedWindow } from '../../../forecast/ragged-window.ts';
import type { Learned } from './learning.ts';
import { usualWeightsOf } from './parts.ts';
import type { SampledShare } from './sampled-share.ts';
import { type TrainingInput, trainingDays } from './training.ts';

const FORMAT = 'mix 1';

/** What a mix has learned holds for a book that shares this much of its assets with the one that it was learned on. */
const LEAST_OVERLAP = 0.75;

/** What a forecast leaves for the next. Its keys are stored. */
export interface MixMemory {
  format: typeof FORMAT;
  asOf: string;
  assets: string[];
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
  const said = new Map(memory.assets.map((name, i) => [name, memory.sampled[i]]));
  const shared = assets.filter((name) => said.has(name)).length;
  const holds =
    from > window.dates.length / 2 &&
    window.dates.length - from <= trainingDays(assets.length) &&
    shared >= LEAST_OVERLAP * Math.max(assets.length, said.size) &&
    learned.weights.length === usualWeightsOf(window).length;
  return holds
    ? { learned, from, sampled: assets.map((name) => said.get(name) ?? NaN), share: sampledShare.share }
    : undefined;
}
