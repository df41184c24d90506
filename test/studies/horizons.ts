import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { sliceDays } from '../../core/market/select.ts';
import { modelFor } from '../../core/models/registry.ts';
import { choleskyOf, matrixOf, solveFactored } from '../../core/numerics/dense.ts';
import { innerProduct, meanOf, sum } from '../../core/numerics/lists.ts';
import { inWorkspace } from '../../core/numerics/workspace.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { dailyPanels } from './daily-panels.ts';
import { publish, table } from './pages.ts';

const [DAYS, STEP, HORIZONS] = [750, 5, [5, 21]];
/** The forecasts whose horizon could reach into the crash of February and March 2020 from before it. */
const CRASH = { from: '2020-01-22', to: '2020-03-06' };

/** For equal weights and for minimum variance: the squared return, and its forecast variance. */
function outcomesOf(covariance, returns) {
  const ones = returns.map(() => 1);
  const direction = inWorkspace(() => [...solveFactored(choleskyOf(matrixOf(covariance)), ones)]);
  const [size, total] = [ones.length, sum(direction)];
  return [
    { square: meanOf(returns) ** 2, variance: sum(covariance.map(sum)) / size ** 2 },
    { square: (innerProduct(direction, returns) / total) ** 2, variance: 1 / total },
  ];
}

async function roll(panel, horizon) {
  const settings = modelSettingsSchema.parse({ horizon });
  const model = await modelFor(settings.model);
  const [a, b] = ['^GSPC', '^N225'].map((name) => panel.assets.indexOf(name));
  const days = [];
  let memory;
  for (let t = panel.dates.length - DAYS; t + horizon <= panel.dates.length; t += STEP) {
    const request = { panel: sliceDays(panel, 0, t), settings, memory, brief: true };
    const result = await model.forecast(request, { runner: inlineRunner });
    const { covariance } = result.forecast;
    const returns = panel.returns.map((series) =>
      sum(series.subarray(t, t + horizon).map((value) => value || 0)),
    );
    const correlation = a < 0 ? NaN : covariance[a][b] / Math.sqrt(covariance[a][a] * covariance[b][b]);
    days.push({ date: panel.dates[t], outcomes: outcomesOf(covariance, returns), correlation });
    memory = result.memory;
  }
  return days;
}

const both = (figureOf) => (days) =>
  [0, 1].map((k) => figureOf(days.map(({ outcomes }) => outcomes[k])).toFixed(2)).join(', ');
const calibration = both((list) => meanOf(list.map(({ square, variance }) => square / variance)));
const ofTotals = both(
  (list) => sum(list.map(({ square }) => square)) / sum(list.map(({ variance }) => variance)),
);
const outsideCrash = (days) => calibration(days.filter(({ date }) => date < CRASH.from || date > CRASH.to));

/** The default's forecasts of 5 and 21 days, made on every fifth of the last 750. */
export default async function horizons({ data }) {
  const { books, indices } = await dailyPanels(data);
  const results = [];
  for (const [label, panel] of Object.entries({ ...books, '16 indices': indices })) {
    const rolled = [];
    for (const horizon of HORIZONS) rolled.push(await roll(panel, horizon));
    results.push({ label, rolled });
  }
  const world = results.pop();
  const pooled = {
    label: 'The six books',
    rolled: HORIZONS.map((_, h) => results.flatMap(({ rolled }) => rolled[h])),
  };
  const rows = [...results, pooled, world].map(({ label, rolled }) => [
    label,
    ...rolled.flatMap((days) => [calibration, outsideCrash, ofTotals].map((figureOf) => figureOf(days))),
  ]);
  const header = ['Book', ...HORIZONS.flatMap((days) => [`${days} days`, 'without the crash', 'of totals'])];
  const [week, month] = world.rolled.map((days) =>
    meanOf(days.map(({ correlation }) => correlation)).toFixed(2),
  );
  const note = `The forecast correlation of the S&P 500 and the Nikkei averages ${week} over 5 days and ${month} over 21.`;
  await publish('methods/technical/scoreboard.md', 'horizons', `${table(header, rows)}\n\n${note}`);
}
