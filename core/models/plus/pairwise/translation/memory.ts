import type { Window } from '../../../../forecast/window.ts';
import { listed } from '../../../../format.ts';
import type { Snapshot } from '../../../../mcmc/chain.ts';
import { COLD_BURN_IN } from '../../../../mcmc/effort.ts';
import { isMemory, type Memory, sourceDays } from '../../../../mcmc/memory.ts';
import { only } from '../../../../numerics/lists.ts';
import { Random } from '../../../../numerics/random.ts';
import { type Model, optionsOf } from '../../../mrsv/model.ts';
import { coldState } from '../../../mrsv/sampler/start.ts';
import { identityOfLayout, layoutOf, layoutOfIdentity } from '../../../sv/layout.ts';
import type { State } from '../../../sv/state.ts';
import { reorderDraws } from './draws.ts';
import { translateMarks } from './marks.ts';
import { isHeldBy, originsOf } from './origins.ts';
import { translateState } from './state.ts';
import { translateTuning } from './tuning.ts';

/** Sweeps to settle after an asset has left, and after one has joined. Another order is the same posterior. */
const BURN_IN = { left: 30, joined: 75 };

export interface Translated {
  memory: Memory<State>;
  /** What changed, as a sentence. */
  news: string;
  /** Only the order changed. */
  isReordered: boolean;
}

function onDays({ parameters, ...paths }: State, days: Int32Array): State {
  const [h, g, m, y] = [paths.h, paths.g, paths.m, paths.y].map((family) =>
    family.map((path) => Float64Array.from(days, (t) => path[t])),
  );
  return { parameters, h, g, m, y };
}

/**
 * This model's memory of other assets, as a fit of the present ones might have left it on the same days.
 * The model still judges its priors, seed and days. Undefined if there is nothing to translate, or it cannot be done.
 */
export function translateMemory(
  memory: unknown,
  assets: string[],
  model: Model,
  window: Window,
): Translated | undefined {
  if (!isMemory<State>(memory) || memory.identity.options !== optionsOf(model)) return undefined;
  const [old, layout] = [layoutOfIdentity(memory.identity), layoutOf(assets, model.pairs, window.data)];
  const identity = { ...memory.identity, ...identityOfLayout(layout) };
  const joined = assets.filter((name) => !old.assets.includes(name));
  const left = old.assets.filter((name) => !assets.includes(name));
  if (identity.assets === memory.identity.assets || joined.length === assets.length) return undefined;
  if (!isHeldBy(layout, old) || !isHeldBy(old, layout)) return undefined;

  const origins = originsOf(layout, old);
  const days = sourceDays(window.dates, memory.dates);
  const isReordered = joined.length + left.length === 0;
  const burnIn = joined.length > 0 ? BURN_IN.joined : BURN_IN.left;
  const snapshots = memory.snapshots.map((snapshot): Snapshot<State> => {
    const random = Random.restore(snapshot.random);
    const fresh = () => onDays(coldState(model, window.data, random), days);
    return {
      state: translateState(snapshot.state, origins, model.pairs, fresh),
      tuning: translateTuning(snapshot.tuning, origins),
      random: random.save(),
      // A young chain finishes its burn-in, and tunes its steps faster meanwhile.
      sweeps: isReordered ? snapshot.sweeps : Math.min(snapshot.sweeps, COLD_BURN_IN - burnIn),
    };
  });
  const changes = [
    ...only(joined.length, `${listed(joined)} joined`),
    ...only(left.length, `${listed(left)} left`),
  ];
  return {
    memory: {
      ...memory,
      identity,
      marks: translateMarks(memory, originsOf(old, layout), window, days),
      snapshots,
      // The assets share their volatility shocks, so losing one can move another's φ by two posterior deviations.
      carried: isReordered ? memory.carried && reorderDraws(memory.carried, model, old, layout) : null,
    },
    isReordered,
    news: `Since that fit, ${changes.join(' and ') || 'the order of the assets changed'}.`,
  };
}
