import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { windowOf } from '../../core/forecast/window.ts';
import { Position } from '../../core/models/mrsv/sampler/position.ts';
import { Sampler } from '../../core/models/mrsv/sampler/sampler.ts';
import { coldState } from '../../core/models/mrsv/sampler/start.ts';
import { Proposals } from '../../core/mcmc/proposals.ts';
import { modelOf, variantOf } from '../../core/models/mrsv/variants.ts';
import { Random } from '../../core/numerics/random.ts';
import { PAPER_ASSETS, readPanel } from '../support/real-data.ts';
import { dataFolder, report } from './context.ts';

const SWEEPS = 300;

export function tunedSampler(panel, choices, burnIn) {
  const settings = modelSettingsSchema.parse({ model: 'mrsv-l1-s', ...choices });
  const variant = variantOf(settings.model);
  const model = modelOf(variant, panel.assets, settings);
  const { data } = windowOf(panel, settings.window, model.pairs, variant.realized);
  const proposals = new Proposals(new Random(1));
  const sampler = new Sampler(new Position(model, data, coldState(model, data, proposals.random)), proposals);
  proposals.learningRate = 0.3;
  for (let sweep = 0; sweep < burnIn; sweep++) sampler.sweep(sweep);
  proposals.learningRate = 0;
  return sampler;
}

/** Milliseconds per sweep in each block. */
function timeBlocks(panel, choices = {}) {
  const sampler = tunedSampler(panel, choices, 100);
  const times = new Map(sampler.blocks.map(({ name }) => [name, 0]));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const { name, every, draw } of sampler.blocks) {
      const started = performance.now();
      if (sweep % every === 0) draw();
      times.set(name, times.get(name) + (performance.now() - started) / SWEEPS);
    }
  }
  return times;
}

const totalOf = (times) => [...times.values()].reduce((sum, time) => sum + time);

export default async function sweep(native) {
  const panel = await readPanel(dataFolder('nss_heavy_10'), PAPER_ASSETS);
  const times = timeBlocks(panel);
  for (const [name, time] of times) report(`  ${name}`, time, native);
  report('A sweep', totalOf(times), native);
  const independentGroups = [0, 3, 6].map((first) => PAPER_ASSETS.slice(first, first + 3));
  report('With 27 of 36 correlations zero', totalOf(timeBlocks(panel, { independentGroups })), native);
}
