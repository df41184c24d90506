import { modelSettingsSchema } from '../../../core/forecast/settings.ts';
import { listModels } from '../../../core/models/registry.ts';
import { pairCount } from '../../../core/numerics/pairs.ts';

const MODELS = new Map((await listModels()).map((model) => [model.id, model]));

/** A workload of any size, without its data. */
export function sizedJob(assets, history, choices = {}, { backtest, ...more } = {}) {
  const settings = modelSettingsSchema.parse(choices);
  return {
    settings,
    models: (backtest?.models ?? [settings.model]).map((id) => MODELS.get(id)),
    backtestDays: backtest?.days,
    assets,
    pairs: pairCount(assets),
    linkedPairs: pairCount(assets),
    history,
    storedValues: history * (pairCount(assets) + 2 * assets),
    ...more,
  };
}

export const machineWith = (gigabytes, threads = 4) => ({ memory: 1e9 * gigabytes, threads, cores: threads });
