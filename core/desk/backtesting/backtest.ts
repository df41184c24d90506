import { type FinishedDay, isKept, JOURNAL_FORMAT, marksOf } from '../../backtest/journal.ts';
import { keepsMatrices } from '../../backtest/matrices.ts';
import { reduceTrack } from '../../backtest/reduce-track.ts';
import { roll } from '../../backtest/roll.ts';
import { daysToForecast, historyDigests } from '../../backtest/schedule.ts';
import { type BacktestSettings, EQUAL_WEIGHT } from '../../backtest/settings.ts';
import { scoringTask } from '../../backtest/tasks.ts';
import { type Dated, dayForecastOf, type Track } from '../../backtest/track.ts';
import { backtestDays, listedAssets, seasonedAssets } from '../../backtest/universe.ts';
import { fingerprint, jsonDigest } from '../../market/fingerprint.ts';
import { admit } from '../sizing/admit.ts';
import type { Machine } from '../../forecast/cost.ts';
import { workloadOf } from '../sizing/workload.ts';
import { InputError } from '../../errors.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import { modelFor } from '../../models/registry.ts';
import { sliceDays } from '../../market/select.ts';
import { overlayAllocation } from '../../portfolio/settings.ts';
import { openJournal, saveBacktest } from '../../store/backtests.ts';
import { type Database, write } from '../../store/database.ts';
import { ensurePortfolio } from '../../store/portfolios.ts';
import { listed } from '../../format.ts';
import type { ParsedInput } from '../api.ts';
import { bookOf } from '../weighing/book.ts';
import { prepareFit } from '../forecasting/prepare.ts';
import type { BacktestReport } from '../reports.ts';
import { VERSION } from '../version.ts';
import { usualModels } from './choices.ts';
import { ratesOf, termsOf } from './terms.ts';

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

function substitutions({ label, days }: Track<Dated>): string[] {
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
  const {
    staged,
    saved,
    settings,
    data,
    whole: panel,
    doubts,
    notices,
  } = await prepareFit(db, input, context);
  const rivals = input.backtest.models ? [] : await usualModels(panel, settings, input);
  const models = [...new Set(input.backtest.models ?? [settings.model, ...rivals, EQUAL_WEIGHT])];
  const forecasting = models.filter((id) => id !== EQUAL_WEIGHT);
  const descriptors = await Promise.all(forecasting.map(modelFor));
  const range = daysToForecast(panel.dates.length, { ...input.backtest, window: input.settings.window });
  const first = range.from;
  const dates = panel.dates.slice(first, range.to);
  const listings = listedAssets(panel, range);
  const givesTracks = input.tracks && panel.assets.length <= (input.tracksUpTo ?? Infinity);
  const keeps = keepsMatrices(panel, givesTracks);
  checkChoices(input.backtest, models, dates);
  admit(
    {
      ...workloadOf(descriptors, panel, settings, data.panel),
      backtestDays: dates.length,
      keepsMatrices: keeps,
    },
    machine,
  );
  // A backtest keeps each day as it goes, so its files are stored first.
  const imported = staged?.commit();
  const warnings = [...notices, ...doubts(settings.window + panel.dates.length - first, panel)];
  context.onProgress?.({ stage: 'Backtesting', done: 0, warnings });
  if (input.settings.window && first < settings.window) {
    warnings.push(
      `The first forecast has ${first} days behind it, fewer than the window of ${settings.window}.`,
    );
  }

  const allocation = overlayAllocation(saved.allocation, input.allocation);
  const book = bookOf(db, portfolio, data, dates[dates.length - 1]);
  const rates = ratesOf(panel, range, allocation, book, warnings);
  const terms = termsOf(panel, range, input.backtest, allocation, book, warnings);
  const covered = descriptors.map(({ needs, historyNeeded, unsuitedTo }) => {
    const seasoned = seasonedAssets(panel, listings, first, settings.window, historyNeeded);
    const size = { assets: seasoned[0].length, days: Math.min(settings.window, first) };
    // A model that is bound to be left out must not keep a new listing from the others.
    return (needs === 'realized-matrices' && !terms.nightScales) || unsuitedTo?.(size) ? listings : seasoned;
  });
  const days = backtestDays(panel, first, terms.horizon, [listings, ...covered], rates);
  // Every task is sent this copy, which shares no buffer with the assets left out.
  const run = { panel: sliceDays(panel, 0), days, terms };
  const reducedUnder = keeps ? undefined : terms;

  const owner = ensurePortfolio(db, portfolio);
  const marks = marksOf(historyDigests(panel), days, reducedUnder);
  // The daily forecast's horizon and saved effort are not the backtest's.
  const { draws, burnIn } = input.settings;
  const daily = { ...settings, horizon: terms.horizon, chains: 1, draws, burnIn };
  const entrants = descriptors.map((model, n) => {
    const own = { ...daily, model: model.id };
    const key = jsonDigest([panel.assets, own, VERSION, JOURNAL_FORMAT, reducedUnder]);
    return { model, settings: own, covered: covered[n], journal: openJournal(db, owner, key, marks) };
  });
  const rolled = await roll({ ...run, terms: reducedUnder }, entrants, context, machine);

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
    .map(({ id, label, days }): Track<FinishedDay> => ({ id, label, days: days ?? null }));
  warnings.push(
    ...skipped.map(({ id, reason }) => `${id} is left out. ${reason}`),
    ...tracks.flatMap(substitutions),
  );

  context.onProgress?.({ stage: 'Scoring', done: 1 });
  const reduced = tracks.map(async (track) => ({
    ...track,
    days: track.days && (await reduceTrack(track.days, run, context)),
  }));
  const scoring = {
    ...run,
    tracks: await Promise.all(reduced),
    periods: input.backtest.periods ?? [],
    against: (tracks.find(({ id }) => id === input.backtest.against) ?? tracks[0]).id,
    seed: settings.seed,
  };
  const scores = await context.runner.run(scoringTask, scoring, { signal: context.signal });

  const report: BacktestReport = {
    ...scores,
    portfolio,
    assets: panel.assets,
    dates,
    window: settings.window,
    horizon: terms.horizon,
    seed: settings.seed,
    version: VERSION,
    fingerprint: fingerprint(panel),
    skipped,
    computedDays: rolled.reduce((total, { computed }) => total + computed, 0),
    warnings: [...warnings, ...scores.warnings],
  };
  write(db, () => saveBacktest(db, owner, report));
  if (!givesTracks) return { ...report, imported };
  const forecasts = tracks.map((track) => ({
    ...track,
    days: track.days && track.days.filter(isKept).map(dayForecastOf),
  }));
  return { ...report, imported, tracks: forecasts };
}
