import { createHash } from 'node:crypto';
import { type Entrant, roll } from '../../backtest/roll.ts';
import { firstDayOf, historyDigests } from '../../backtest/schedule.ts';
import { EQUAL_WEIGHT, USUAL_MODELS, USUAL_TARGETS } from '../../backtest/settings.ts';
import { scoringTask } from '../../backtest/tasks.ts';
import type { Track } from '../../backtest/track.ts';
import { admit } from '../sizing/admit.ts';
import { jobOf, type Machine } from '../../forecast/cost/workload.ts';
import { InputError } from '../../errors.ts';
import { fingerprint } from '../../market/fingerprint.ts';
import type { Panel } from '../../market/panel.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import { forecasterFor } from '../../models/registry.ts';
import type { ModelSettings } from '../../forecast/settings.ts';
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

function checkChoices(
  { periods = [], against }: ParsedInput<'backtest'>['backtest'],
  models: string[],
  dates: string[],
): void {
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

function entrantOf(
  db: Database,
  portfolio: number,
  panel: Panel,
  marks: string[],
  settings: ModelSettings,
): Entrant {
  const key = createHash('sha256')
    .update(JSON.stringify([panel.assets, settings, VERSION]))
    .digest('hex');
  return { settings, journal: openJournal(db, portfolio, key, marks) };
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
  const models = [...new Set(input.backtest.models ?? [settings.model, ...USUAL_MODELS])];
  const labels = models.map((id) => (id === EQUAL_WEIGHT ? 'Equal weight' : forecasterFor(id).label));
  const first = firstDayOf(panel.dates.length, { days: input.backtest.days, window: input.settings.window });
  const dates = panel.dates.slice(first);
  checkChoices(input.backtest, models, dates);
  const forecasting = models.filter((id) => id !== EQUAL_WEIGHT);
  admit(
    { ...jobOf(panel, settings, data.panel), backtest: { models: forecasting, days: dates.length } },
    machine,
  );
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
  const marks = historyDigests(panel);
  // The daily forecast's horizon and saved effort are not the backtest's.
  const { draws, burnIn } = input.settings;
  const daily = { ...settings, horizon: 1, chains: 1, draws, burnIn };
  const entrants = forecasting.map((model) => entrantOf(db, owner, panel, marks, { ...daily, model }));
  const rolled = await roll(panel, first, entrants, context, machine);

  const outcomes = models.map((id, n) => ({ id, label: labels[n], ...rolled[forecasting.indexOf(id)] }));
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
