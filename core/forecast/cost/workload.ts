import type { Panel } from '../../market/panel.ts';
import type { ModelSettings } from '../settings.ts';
import { effortOf, type Effort } from '../../mcmc/effort.ts';
import { clustersOf } from '../zero-correlations.ts';
import { modelOf, type Variant, variantOf } from '../../models/mrsv/variants.ts';
import { pairCount } from '../../numerics/pairs.ts';

/** What a computer can give to a job. */
export interface Machine {
  /** In bytes, with what this process holds already. */
  memory: number;
  /** Of the pool. */
  threads: number;
  cores: number;
}

/** The sizes that a forecast's or a backtest's memory and time follow from. */
export interface Job {
  settings: ModelSettings;
  assets: number;
  /** Those that the zero correlations leave free. */
  movingPairs: number;
  /** Pairs within a cluster, for which R_t and its inverse have entries. */
  linkedPairs: number;
  /** Days of data, of which a fit sees the window. */
  history: number;
  /** Values in the portfolio's whole panel, which is loaded whatever part of it is fitted. */
  storedValues: number;
  backtest?: { models: string[]; days: number };
}

const OTHER_FAMILIES = ['crsv', 'dcc', 'heavy', 'har', 'ewma'] as const;

/** One model's part of a job. */
export interface Shape extends Pick<Job, 'assets' | 'linkedPairs'> {
  family: 'mrsv' | (typeof OTHER_FAMILIES)[number];
  /** MRSV-plus also fits its moving averages. */
  blends: boolean;
  pairs: number;
  days: number;
  factors: number;
  /** Each R_t needs all its eigenvectors, not only the leading one. */
  decomposes: boolean;
  parameters: number;
}

const PLAIN: Variant = {
  realized: true,
  factors: 0,
  root: 'spectral',
  mean: 'random-walk',
  correlation: 'random-walk',
};

/** `stored` is the portfolio's whole panel, and `panel` the part chosen. */
export function jobOf(panel: Panel, settings: ModelSettings, stored = panel): Job {
  const model = modelOf(PLAIN, panel.assets, settings);
  return {
    settings,
    assets: model.assets,
    movingPairs: model.pairs.length,
    linkedPairs: clustersOf(model).reduce((total, members) => total + pairCount(members.length), 0),
    history: panel.dates.length,
    storedValues: stored.dates.length * (stored.realizedCorrelation.length + 2 * stored.assets.length),
  };
}

/** A model that is not known here is costed as DCC. */
export function shapeOf(job: Job, model = job.settings.model): Shape {
  const { assets } = job;
  const blends = model === 'mrsv-plus';
  const variant = variantOf(blends ? 'mrsv-l1-s' : model);
  const family = variant ? 'mrsv' : (OTHER_FAMILIES.find((id) => id === model) ?? 'dcc');
  // Only the MRSV family fixes correlations at zero.
  const [pairs, linkedPairs] = variant
    ? [job.movingPairs, job.linkedPairs]
    : [pairCount(assets), pairCount(assets)];
  const factors = variant?.factors === 'full' ? assets : Math.min(variant?.factors ?? 0, assets);
  const perPair = family === 'crsv' || variant?.correlation === 'ar1' ? 5 : 3;
  return {
    family,
    blends,
    assets,
    pairs,
    linkedPairs,
    days: Math.min(job.settings.window, job.history),
    factors,
    decomposes: factors > 1 && variant?.root === 'spectral',
    parameters: perPair * pairs + (variant ? pairCount(assets) + (6 + 2 * factors) * assets : 7 * assets),
  };
}

export const isSampled = ({ family }: Shape) => family === 'mrsv' || family === 'crsv';

/** The plan of a sampled model's daily fit. `warmBurnIn` is undefined for a cold start. */
export const effortFor = (job: Job, warmBurnIn: number | undefined): Effort =>
  effortOf(job.settings, shapeOf(job), warmBurnIn);
