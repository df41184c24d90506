import { engineOf } from '../sv/engine.ts';
import { predict } from './forecast/prediction.ts';
import { type Moments, reporterOf } from './forecast/reporter.ts';
import type { Model } from './model.ts';
import { Position } from './sampler/position.ts';
import { Sampler } from './sampler/sampler.ts';
import { coldState } from './sampler/start.ts';

/** In days × pairs × assets. Below this, waking a thread takes about as long as its share of a move. */
const LEAST_SHARED_WORK = 1e5;

export const engine = engineOf<Model, Moments>({
  name: 'mrsv',
  coldState: ({ model, data }, random) => coldState(model, data, random),
  open(target, state, proposals, team) {
    const position = new Position(target.model, target.data, state, team);
    return { position, sampler: new Sampler(position, proposals), reporter: reporterOf(target, position) };
  },
  isWorthSharing: ({ model, data }) => data.days * model.pairs.length * model.assets > LEAST_SHARED_WORK,
  predict,
});
