import { expect, it, onTestFinished, vi } from 'vitest';
import { modelSettingsSchema } from '../../../../core/forecast/settings.ts';
import { windowOf } from '../../../../core/forecast/window.ts';
import { Position } from '../../../../core/models/mrsv/sampler/position.ts';
import { Sampler } from '../../../../core/models/mrsv/sampler/sampler.ts';
import { coldState } from '../../../../core/models/mrsv/sampler/start.ts';
import { Proposals } from '../../../../core/mcmc/proposals.ts';
import { modelOf, variantOf } from '../../../../core/models/mrsv/variants.ts';
import { ThreadTeam } from '../../../../core/numerics/thread-team.ts';
import { Random } from '../../../../core/numerics/random.ts';
import { runtime } from '../../../../core/numerics/workspace.ts';
import { spareThreads } from '../../../../workers/spare-threads.ts';
import { sampleFolder } from '../../../../workers/locations.ts';
import { readPanel } from '../../../support/real-data.ts';

const panel = await readPanel(sampleFolder);

function startChain(choices, team) {
  const settings = modelSettingsSchema.parse(choices);
  const model = modelOf(variantOf('mrsv-l1-s'), panel.assets, settings);
  const { data } = windowOf(panel, settings.window, model.pairs, true);
  const proposals = new Proposals(new Random(1));
  const position = new Position(model, data, coldState(model, data, proposals.random), team);
  proposals.learningRate = 0.3;
  return { position, proposals, sampler: new Sampler(position, proposals) };
}

it.each([
  ['all pairs', {}],
  [
    'two clusters',
    { independentGroups: [0, 1].map((side) => panel.assets.filter((_, a) => a % 2 === side)) },
  ],
])('a chain shared among three threads equals one on a single thread, bit for bit: %s', (_, choices) => {
  const team = new ThreadTeam(spareThreads(2));
  onTestFinished(() => team.close());
  const newScratch = vi.spyOn(team, 'newScratch');
  const [shared, single] = [startChain(choices, team), startChain(choices, new ThreadTeam())];
  const { address, bytes } = newScratch.mock.results[0].value;
  const scratchOf = (member) => new Float64Array(runtime.memory.buffer, address + member * bytes, 1);

  // A thread has taken part once it has used its scratch area.
  let sweepsWithAll = 0;
  for (let sweep = 0; sweep < 2000 && sweepsWithAll < 20; sweep++) {
    for (const { sampler } of [shared, single]) sampler.sweep(sweep);
    if ([1, 2].every((member) => scratchOf(member)[0] !== 0)) sweepsWithAll++;
  }
  expect(sweepsWithAll).toBe(20);
  expect(shared.position.saveState()).toEqual(single.position.saveState());
  expect(shared.proposals.tuning).toEqual(single.proposals.tuning);
});
