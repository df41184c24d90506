import { sum } from '../../numerics/lists.ts';
import { InputError } from '../../errors.ts';
import { Activity } from '../../market/intraday/activity.ts';
import { type AssetPrices, type DailyMeasures, measureDays } from '../../market/intraday/daily-measures.ts';
import { dateOf, hoursText } from '../../market/intraday/hours.ts';
import { sessionsAround } from '../../market/intraday/sessions.ts';
import { zoneNamed } from '../../market/intraday/zone.ts';
import { pairsOf } from '../../numerics/pairs.ts';
import { faultAt } from '../../file-errors.ts';
import type { DateOrder, ImportOptions, Recognised } from '../options.ts';
import { MAX_ASSETS, MAX_DAYS } from '../limits.ts';
import type { DailySeries, Reading, ReadingContext } from '../reading.ts';
import type { Table } from '../table.ts';
import { describeLayout, layoutsOf } from './layout.ts';
import { type Activities, type LoadedTable, loadTable, surveyStamps } from './load.ts';
import { describeTiming, parseInterval, settleTimings, type Timing } from './timing.ts';
import { droppedRowWarnings, measureWarnings } from './warnings.ts';

const DEFAULT_INTERVAL = '5m';
/** The share of the work that reading the rows takes. */
const LOADING = 0.85;

/** More than this share of spikes and leaps are not bad ticks. */
const MOST_SPIKES = 0.05;

interface Asset extends AssetPrices {
  name: string;
  file: string;
}

/** A table whose dates could be in either order waits for the others, which may show it. */
async function loadAll(
  tables: Table[],
  activities: Activities,
  context: ReadingContext,
): Promise<LoadedTable[]> {
  const { given } = context;
  const parts = tables.flatMap((table) =>
    layoutsOf(table, given, context.remembered(table)).map((layout) => ({ table, layout })),
  );
  const loaded = new Map<(typeof parts)[number], LoadedTable>();
  let shown: DateOrder | undefined;
  for (const mayWait of [true, false]) {
    for (const part of parts.filter((each) => !loaded.has(each))) {
      const hint = (mayWait ? undefined : shown) ?? context.remembered(part.table).dateOrder;
      const stamps = await surveyStamps(part.table, part.layout, given.dateOrder, hint).catch(
        (error: unknown) => {
          if (!(mayWait && parts.length > 1 && error instanceof InputError)) throw error;
        },
      );
      if (!stamps) continue;
      if (stamps.orderMatters) shown ??= stamps.order;
      const progress = (done: number) => context.progress((LOADING * (loaded.size + done)) / parts.length);
      loaded.set(part, await loadTable({ ...part, stamps }, given, activities, progress));
    }
  }
  return parts.flatMap((part) => loaded.get(part) ?? []);
}

function assetsOf(loaded: LoadedTable[]): Asset[] {
  const assets = new Map<string, Asset>();
  for (const { table, tapes } of loaded) {
    const all = [...tapes.values()];
    const start = Math.min(...all.map(({ first, hasOpens, step }) => first - (hasOpens ? step : 0)));
    const end = Math.max(...all.map(({ last, hasOpens, step }) => last + (hasOpens ? 0 : step)));
    for (const [name, tape] of tapes) {
      const asset = assets.get(name) ?? { name, file: table.file, tapes: [], start, end };
      asset.tapes.push(tape);
      assets.set(name, { ...asset, start: Math.min(asset.start, start), end: Math.max(asset.end, end) });
    }
    if (assets.size > MAX_ASSETS)
      throw faultAt(
        { file: table.file },
        `brings the import past ${MAX_ASSETS} assets. Keep only those of the portfolio.`,
      );
  }
  return [...assets.values()];
}

/** Each series lists the days on which its assets traded. */
function seriesOf(assets: Asset[], measures: DailyMeasures, allDates: string[]): DailySeries[] {
  const traded = measures.assets.map(({ closes }) => [...closes.keys()].filter((t) => closes[t] > 0));
  const on = (days: number[], values: Float64Array) => ({
    dates: days.map((t) => allDates[t]),
    values: new Float64Array(days.map((t) => values[t])),
  });
  const own = assets.flatMap(({ name, file }, i): DailySeries[] => [
    { file, quantity: 'intradayClose', asset: name, ...on(traded[i], measures.assets[i].closes) },
    { file, quantity: 'sessionReturn', asset: name, ...on(traded[i], measures.assets[i].sessionReturns) },
    { file, quantity: 'realizedVariance', asset: name, ...on(traded[i], measures.assets[i].variances) },
  ]);
  const paired = pairsOf(assets.length).map(({ i, j }, pair): DailySeries => {
    const both = traded[i].filter((t) => measures.assets[j].closes[t] > 0);
    const names = { file: assets[i].file, asset: assets[i].name, other: assets[j].name };
    return { ...names, quantity: 'realizedCorrelation', ...on(both, measures.correlations[pair]) };
  });
  return [...own, ...paired].filter(({ dates }) => dates.length > 0);
}

function recognise(
  loaded: LoadedTable,
  timing: Timing,
  interval: string,
  column: string | undefined,
): Recognised {
  const { table, layout, stamps, zoned } = loaded;
  const { zone, stampZone, hours, provisional } = timing.clock;
  const sampling = parseInterval(interval) > 0 ? `thinned to ${interval}` : 'not thinned';
  const choices: ImportOptions = {
    dateOrder: stamps.orderMatters ? stamps.order : undefined,
    decimalMark: layout.numbers.decimalMark,
    column,
    timeZone: zone,
    stampZone: zoned ? undefined : stampZone,
    hours: provisional ? undefined : hoursText(hours),
    interval,
    barStamp: timing.barStamp,
  };
  return {
    ...Object.fromEntries(Object.entries(choices).filter(([, choice]) => choice !== undefined)),
    file: table.file,
    kind: 'intraday',
    description: [table.format, describeLayout(table, layout), describeTiming(timing, loaded), sampling].join(
      '; ',
    ),
    assets: [...loaded.tapes.keys()],
    rows: loaded.rows,
  };
}

/** Turns all the intraday tables of one import into daily closes, realized variances and realized correlations. */
export async function readIntradayTables(tables: Table[], context: ReadingContext): Promise<Reading> {
  const { given } = context;
  for (const name of [given.timeZone, given.stampZone]) if (name) zoneNamed(name);
  const activities = { zoned: new Activity(), plain: new Activity() };
  const loaded = await loadAll(tables, activities, context);
  const timings = settleTimings(loaded, activities, context);
  const [{ file }] = tables;
  const [timing] = timings.values();
  if (!timing) {
    const causes = droppedRowWarnings(loaded);
    const fault = causes.length
      ? 'has no usable row.'
      : 'has no row with a time stamp and a price above zero.';
    throw faultAt({ file }, [fault, ...causes, 'Check the export.'].join(' '));
  }
  const { clock } = timing;
  const days = [...activities.zoned.days, ...activities.plain.days];
  if (days.length > MAX_DAYS)
    throw faultAt({ file }, `has more than ${MAX_DAYS} days. Keep only the recent ones.`);

  const assets = assetsOf(loaded);
  const tapes = assets.flatMap((asset) => asset.tapes);
  const sessions = sessionsAround(days, clock.hours, zoneNamed(clock.zone ?? 'UTC'), tapes);
  const remembered = tables.map((table) => context.remembered(table).interval).find(Boolean);
  const interval = given.interval ?? remembered ?? DEFAULT_INTERVAL;
  const measures = measureDays(
    assets,
    { sessions, hours: clock.hours, interval: parseInterval(interval) },
    (done) => context.progress(LOADING + (1 - LOADING) * done),
  );
  if (measures.assets.every(({ rowsInHours }) => rowsInHours === 0))
    throw faultAt(
      { file },
      `has no price within the hours ${hoursText(clock.hours)}. Correct --hours or --time-zone.`,
    );

  const outcomes = assets.map(({ name, tapes: own }, i) => ({
    ...measures.assets[i],
    name,
    rows: sum(own.map(({ length }) => length)),
  }));
  const mixed = outcomes.findIndex(
    ({ spikes, leaps, rowsInHours }) => spikes + leaps > 20 + MOST_SPIKES * rowsInHours,
  );
  if (mixed >= 0)
    throw faultAt(
      { file: assets[mixed].file },
      `the prices of ${assets[mixed].name} leap back and forth, as if several assets were mixed. Name each row's asset in a column headed Symbol.`,
    );
  const recognised = new Map<string, Recognised>();
  for (const [each, own] of timings) {
    const found = recognise(each, own, interval, given.column ?? context.remembered(each.table).column);
    const earlier = recognised.get(found.file);
    recognised.set(
      found.file,
      earlier ? { ...earlier, assets: [...earlier.assets, ...found.assets] } : found,
    );
  }
  const empty = tables.filter((table) => !recognised.has(table.file));
  return {
    recognised: [...recognised.values()],
    series: seriesOf(
      assets,
      measures,
      sessions.map(({ day }) => dateOf(day)),
    ),
    warnings: [
      ...empty.map((table) => `${table.file} has no trade, and adds nothing.`),
      ...droppedRowWarnings(loaded),
      ...measureWarnings(outcomes, clock, given.hours !== undefined),
    ],
  };
}
