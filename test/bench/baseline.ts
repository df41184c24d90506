import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { windowOf } from '../../core/forecast/window.ts';
import { coldState } from '../../core/models/mrsv/sampler/start.ts';
import { modelOf, variantOf } from '../../core/models/mrsv/variants.ts';
import { Random } from '../../core/numerics/random.ts';
import { PAPER_ASSETS, readPanel } from '../support/real-data.ts';
import { dataFolder, median, report } from './context.ts';
import { literalSweep } from './literal/sweep.ts';

const SWEEPS = 3;
const PAPER_SWEEPS = 12_000;

/** The median sweep of the paper's algorithm on the paper's data, after one to warm the compiler. */
export default async function baseline(native) {
  const panel = await readPanel(dataFolder('nss_heavy_10'), PAPER_ASSETS);
  const settings = modelSettingsSchema.parse({ model: 'mrsv-l1-s' });
  const model = modelOf(variantOf(settings.model), panel.assets, settings);
  const { data } = windowOf(panel, settings.window, model.pairs, true);
  const random = new Random(1);
  const state = coldState(model, data, random);
  literalSweep(model, data, state, random);

  const times = Array.from({ length: SWEEPS }, () => {
    const started = performance.now();
    literalSweep(model, data, state, random);
    return performance.now() - started;
  });
  const typical = median(times);
  const hours = ((typical * PAPER_SWEEPS) / 3.6e6).toFixed(1);
  report("A sweep of the paper's algorithm", typical, native, `its ${PAPER_SWEEPS} would take ${hours} h`);
}
