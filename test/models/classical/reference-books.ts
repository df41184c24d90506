import { startsLeg } from '../../../core/backtest/schedule.ts';
import { openDesk } from '../../../core/desk/desk.ts';
import { modelSettingsSchema } from '../../../core/forecast/settings.ts';
import { cutAsOf, sliceDays } from '../../../core/market/select.ts';
import { modelFor } from '../../../core/models/registry.ts';
import { choleskyOf, logDeterminantOf, matrixOf, solveLower } from '../../../core/numerics/dense.ts';
import { innerProduct, meanOf } from '../../../core/numerics/lists.ts';
import { inWorkspace } from '../../../core/numerics/workspace.ts';
import { inlineRunner } from '../../../core/tasks.ts';
import { readBooks } from '../../support/books.ts';
import { sharedPath } from '../../support/shared.ts';

const files = new Map();

async function imported(file) {
  const desk = openDesk({ database: ':memory:', runner: inlineRunner });
  await desk.call('import', { paths: [sharedPath('data', file)] });
  const all = await desk.call('returns', {});
  desk.close();
  return all;
}

/** One of the reference's books up to its last day, with the rivals' scores from its first. */
export async function referenceBook(name) {
  const books = readBooks(sharedPath());
  const { data, assets, first, last, rivals } = books[name];
  if (!files.has(data)) files.set(data, await imported(data));
  const all = files.get(data);
  const returns = assets.map((asset) => all.returns[all.assets.indexOf(asset)]);
  const panel = { assets, dates: all.dates, returns, realizedVariance: [], realizedCorrelation: [] };
  return { panel: cutAsOf(panel, last), first: all.dates.indexOf(first), rivals };
}

/** The mean log score an asset from day `first` on, forecast a day at a time as a backtest does it. */
export async function rolledLogScore(model, panel, first) {
  const [forecaster, settings] = [await modelFor(model), modelSettingsSchema.parse({ model })];
  const scores = [];
  let memory;
  for (let t = first; t < panel.dates.length; t++) {
    const request = {
      panel: sliceDays(panel, 0, t),
      settings,
      brief: true,
      memory: startsLeg(t) ? undefined : memory,
    };
    const result = await forecaster.forecast(request, { runner: inlineRunner });
    memory = result.memory;
    inWorkspace(() => {
      const factor = choleskyOf(matrixOf(result.forecast.covariance));
      const whitened = solveLower(
        factor,
        panel.returns.map((series) => series[t]),
      );
      scores.push(-(logDeterminantOf(factor) + innerProduct(whitened, whitened)) / 2 / panel.assets.length);
    });
  }
  return meanOf(scores) - Math.log(2 * Math.PI) / 2;
}
