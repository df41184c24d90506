import { describe, expect, it } from 'vitest';
import { appendTraces } from '../../../../core/mcmc/recorder.ts';
import { engine } from '../../../../core/models/mrsv/engine.ts';
import { Random } from '../../../../core/numerics/random.ts';
import { pack, unpack } from '../../../../core/store/codec.ts';
import { drawJoint, smallModels } from '../../../support/small-models.ts';

describe('a resumed chain equals an unbroken one, bit for bit', () => {
  it.each(smallModels)('$name', (entry) => {
    const { model } = entry;
    const { data } = drawJoint(entry, new Random(3));
    const target = { model, data, assets: [...'ABCDE'].slice(0, model.assets), horizon: 1, daysAhead: 1 };
    const recording = { stride: 1, pathStride: 1, endpointStride: 9 };
    const run = (from, burnIn, draws) =>
      engine.chainTask.run(
        { target, from, plan: { burnIn, draws, recentSweeps: 1 }, recording },
        { progress() {} },
      );
    const stored = ({ snapshot }) => unpack(pack(snapshot));
    const start = { random: new Random(1).save() };

    const unbroken = run(start, 20, 30);
    const second = run(stored(run(start, 7, 0)), 13, 11);
    const third = run(stored(second), 0, 19);
    expect(third.snapshot).toEqual(unbroken.snapshot);
    expect(appendTraces(second.traces, third.traces)).toEqual(unbroken.traces);
    expect(third.snapshot.state.h).not.toEqual(second.snapshot.state.h);
  });
});
