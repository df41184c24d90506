import { cutAsOf } from '../../core/market/select.ts';
import { modelFor } from '../../core/models/registry.ts';
import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { PAPER_ASSETS, readPanel } from '../support/real-data.ts';
import { dataFolder, report } from './context.ts';

const DAYS = 41;
const SETS = [
  { folder: 'nss_heavy_10', assets: PAPER_ASSETS, window: 1742 },
  { folder: 'us_stocks_40_5min', assets: undefined, window: 150 },
];

/** The median time of one day of a backtest. */
export default async function rivals(native) {
  for (const { folder, assets, window } of SETS) {
    const all = await readPanel(dataFolder(folder), assets);
    for (const model of ['dcc', 'heavy', 'har', 'ewma']) {
      const settings = modelSettingsSchema.parse({ model, window });
      const times = [];
      let memory;
      for (const date of all.dates.slice(window - 1, window - 1 + DAYS)) {
        const request = { panel: cutAsOf(all, date), settings, memory, brief: true };
        const started = performance.now();
        ({ memory } = await (await modelFor(model)).forecast(request, { runner: inlineRunner }));
        times.push(performance.now() - started);
      }
      report(`${model}, ${all.assets.length} × ${window}`, times.sort((a, b) => a - b)[DAYS >> 1], native);
    }
  }
}
