import { modelSettingsSchema } from '../../../core/forecast/settings.ts';
import { pairCount } from '../../../core/numerics/pairs.ts';

/** A job of any size, without its data. */
export function sizedJob(assets, history, choices = {}, more = {}) {
  return {
    settings: modelSettingsSchema.parse(choices),
    assets,
    movingPairs: pairCount(assets),
    linkedPairs: pairCount(assets),
    history,
    storedValues: history * (pairCount(assets) + 2 * assets),
    ...more,
  };
}

export const machineWith = (gigabytes, threads = 4) => ({ memory: 1e9 * gigabytes, threads, cores: threads });
