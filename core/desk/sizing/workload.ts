import { type Cost, type Dimensions, dimensionsOf } from '../../forecast/cost.ts';
import type { ModelDescriptor } from '../../forecast/descriptor.ts';
import type { ModelSettings } from '../../forecast/settings.ts';
import type { Panel } from '../../market/panel.ts';
import { allSeries } from '../../market/select.ts';
import { type Effort, effortOf } from '../../mcmc/effort.ts';

/** What a forecast's or a backtest's memory and time follow from. */
export interface Workload extends Omit<Dimensions, 'days'> {
  settings: ModelSettings;
  /** A forecast has one. */
  models: Pick<ModelDescriptor, 'id' | 'cost' | 'unsuitedTo'>[];
  /** Days of data, of which a fit sees the window. */
  history: number;
  /** Values in the portfolio's whole panel, which is loaded whatever part of it is fitted. */
  storedValues: number;
  /** The days that a backtest forecasts. */
  backtestDays?: number;
  /** Whether it holds each day's covariance. */
  keepsMatrices?: boolean;
}

/** `stored` is the portfolio's whole panel, and `panel` the part chosen. */
export function workloadOf(
  models: Workload['models'],
  panel: Panel,
  settings: ModelSettings,
  stored = panel,
): Workload {
  return {
    ...dimensionsOf(panel, settings),
    settings,
    models,
    history: panel.dates.length,
    storedValues: stored.dates.length * allSeries(stored).length,
  };
}

export const windowDays = ({ settings, history }: Workload) => Math.min(settings.window, history);

export function costsOf(workload: Workload): Cost[] {
  const { assets, pairs, linkedPairs, measuredPairs } = workload;
  return workload.models.map((model) =>
    model.cost({ assets, pairs, linkedPairs, measuredPairs, days: windowDays(workload) }),
  );
}

/** The plan of a daily fit. `warmBurnIn` is undefined for a cold start. */
export const effortFor = (
  settings: ModelSettings,
  { size, sampling }: Cost,
  warmBurnIn: number | undefined,
): Effort =>
  effortOf(
    settings,
    { ...size, parameters: sampling?.parameters ?? 0, schedule: sampling?.schedule },
    warmBurnIn,
  );
