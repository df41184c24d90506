import { roll } from '../../backtest/roll.ts';
import { firstDayOf, historyDigests } from '../../backtest/schedule.ts';
import { type BacktestSettings, EQUAL_WEIGHT, USUAL_TARGETS } from '../../backtest/settings.ts';
import { scoringTask } from '../../backtest/tasks.ts';
import type { Track } from '../../backtest/track.ts';
import { fingerprint, jsonDigest } from '../../market/fingerprint.ts';
import { admit } from '../sizing/admit.ts';
import type { Machine } from '../../forecast/cost.ts';
import { workloadOf } from '../sizing/workload.ts';
import { InputError } from '../../errors.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import { listModels, modelFor } from '../../models/registry.ts';
import { rateOn } from '../../portfolio/calendar.ts';
import { DEFAULT_OBJECTIVE } from '../../portfolio/format/objectives.ts';
import { type Book, groupsOf, withinForecast } from '../../portfolio/formulate.ts';
import { type AllocationSettings, overlayAllocation } from '../../portfolio/settings.ts';
import { openJournal, saveBacktest } from '../../store/backtests.ts';
import { type Database, write } from '../../store/database.ts';
import { ensurePortfolio } from '../../store/portfolios.ts';
import { listed } from '../../format.ts';
import type { ParsedInput } from '../api.ts';
import { bookOf } from '../weighing/book.ts';
import { prepareFit } from '../forecasting/prepare.ts';
import type { BacktestReport } from '../reports.ts';
import { VERSION } from '../version.ts';

/** Each day's rate as it was known the evening before. */
function ratesOf(
  eves: string[],
  { riskFree }: AllocationSettings,
  { rates }: Book,
  warnings: string[],
): number[] {
  if (riskFree !== undefined || !rates) return eves.map(() => riskFree ?? 0);
  if (!rateOn(rates, eves[0]))
    warnings.push(`The risk-free rates start on ${rates.dates[0]}. Before that, cash earns 0%.`);
  return eves.map((date) => rateOn(rates, date)?.rate ?? 0);
}

function checkChoices({ periods = [], against }: BacktestSettings, models: string[], dates: string[]): void {
  const empty = periods.find(({ from, to }) => !dates.some((date) => date >= from && date <= to));
  if (empty) {
    throw new InputError(
      `The period ${empty.from} to ${empty.to} has none of the days forecast, which run from ${dates[0]} to ${dates.at(-1)}.`,
    );
  }
  if (against !== undefined && !models.includes(against)) {
    throw new InputError(`"${against}" is not in this backtest. Test against one of ${models.join(', ')}.`);
  }
}

function substitutions({ label, days }: Track): string[] {
  const others = days?.flatMap(({ ranAs }) => ranAs ?? []) ?? [];
  if (others.length === 0) return [];
  return [
    `${label} had no realized measures on ${others.length} days, and ran as ${listed([...new Set(others)])}.`,
  ];
}

/** Imports any files, forecasts the days that earlier runs have not, and scores them all. */
export async function backtest(
  db: Database,
  input: ParsedInput<'backtest'>,
  context: ForecastContext,
  machine: Machine,
): Promise<BacktestReport> {
  const { portfolio } = input;
  const { staged, saved, settings, data, panel, doubts, notices } = await prepareFit(db, input, context);
  const rivals = (await listModels()).filter(({ isUsualRival }) => isUsualRival).map(({ id }) => id);
  const models = [...new Set(input.backtest.models ?? [settings.model, ...rivals, EQUAL_WEIGHT])];
  const forecasting = models.filter((id) => id !== EQUAL_WEIGHT);
  const descriptors = await Promise.all(forecasting.map(modelFor));
  const first = firstDayOf(panel.dates.length, { days: input.backtest.days, window: input.settings.window });
  const dates = panel.dates.slice(first);
  checkChoices(input.backtest, models, dates);
  admit({ ...workloadOf(descriptors, panel, settings, data.panel), backtestDays: dates.length }, machine);
  // A backtest keeps each day as it goes, so its files are stored first.
  const imported = staged?.commit();
  const warnings = [...notices, ...doubts(settings.window + dates.length)];
  context.onProgress?.({ stage: 'Backtesting', done: 0, warnings });
  if (input.settings.window && first < settings.window) {
    warnings.push(
      `The first forecast has ${first} days behind it, fewer than the window of ${settings.window}.`,
    );
  }

  const owner = ensurePortfolio(db, portfolio);
  const digests = historyDigests(panel);
  // The daily forecast's horizon and saved effort are not the backtest's.
  const { draws, burnIn } = input.settings;
  const daily = { ...settings, horizon: 1, chains: 1, draws, burnIn };
  const entrants = descriptors.map((model) => {
    const own = { ...daily, model: model.id };
    const key = jsonDigest([panel.assets, own, VERSION]);
    return { model, settings: own, journal: openJournal(db, owner, key, digests) };
  });
  const rolled = await roll(panel, first, entrants, context, machine);

  const outcomes = models.map((id) => {
    const n = forecasting.indexOf(id);
    return { id, label: n < 0 ? 'Equal weight' : descriptors[n].label, ...rolled[n] };
  });
  const skipped = outcomes.flatMap(({ id, refusal }) => (refusal ? [{ id, reason: refusal }] : []));
  if (skipped.length > 0 && skipped.length === forecasting.length && !models.includes(EQUAL_WEIGHT)) {
    throw new InputError(skipped.map(({ id, reason }) => `${id}: ${reason}`).join('\n'));
  }
  const tracks = outcomes
    .filter(({ refusal }) => !refusal)
    .map(({ id, label, days }): Track => ({ id, label, days: days ?? null }));
  warnings.push(
    ...skipped.map(({ id, reason }) => `${id} is left out. ${reason}`),
    ...tracks.flatMap(substitutions),
  );

  const allocation = overlayAllocation(saved.allocation, input.allocation);
  const book = bookOf(db, portfolio, data, dates[dates.length - 1]);
  const leftOut = data.panel.assets.filter((asset) => !panel.assets.includes(asset));
  context.onProgress?.({ stage: 'Scoring', done: 1 });
  const scoring = {
    panel,
    dates,
    tracks,
    rates: ratesOf(panel.dates.slice(first - 1, -1), allocation, book, warnings),
    targets: input.backtest.targets ?? USUAL_TARGETS,
    periods: input.backtest.periods ?? [],
    against: (tracks.find(({ id }) => id === input.backtest.against) ?? tracks[0]).id,
    portfolio: {
      objective: allocation.objective ?? DEFAULT_OBJECTIVE,
      constraints: withinForecast(allocation.constraints ?? {}, leftOut, warnings),
      groups: groupsOf(book.groups ?? [], panel.assets),
      daysPerYear: book.daysPerYear ?? 252,
    },
    seed: settings.seed,
  };
  const scores = await context.runner.run(scoringTask, scoring, { signal: context.signal });

  const report: BacktestReport = {
    ...scores,
    portfolio,
    assets: panel.assets,
    dates,
    window: settings.window,
    seed: settings.seed,
    version: VERSION,
    fingerprint: fingerprint(panel),
    skipped,
    computedDays: rolled.reduce((total, { computed }) => total + computed, 0),
    warnings: [...warnings, ...scores.warnings],
  };
  write(db, () => saveBacktest(db, owner, report));
  return { ...report, imported, tracks: input.tracks ? tracks : undefined };
}
