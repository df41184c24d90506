import { InputError } from '../../errors.ts';
import { listed } from '../../format.ts';
import type { Panel } from '../../market/panel.ts';
import { cutAsOf, selectAssets } from '../../market/select.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import { MIN_DAYS, modelSettingsSchema } from '../../forecast/settings.ts';
import { type Database, dataVersion } from '../../store/database.ts';
import { loadMarketData } from '../../store/market-data.ts';
import { findPortfolio } from '../../store/portfolios.ts';
import type { ParsedInput } from '../api.ts';
import { findingsOf, warningsOf } from '../data/check.ts';
import type { FindingReport } from '../reports.ts';
import { overlayForecast, portfolioSettingsSchema } from '../settings/settings.ts';
import { checkZeroCorrelations } from '../settings/zero-correlations.ts';
import { leftOutOf } from './left-out.ts';

const SIMULATED = 'The data is simulated. These figures describe no real market.';

type FitRequest = Omit<ParsedInput<'forecast'>, 'cold' | 'allocation'>;

function chooseData(
  all: Panel,
  { portfolio, paths, asOf }: FitRequest,
  assets: string[] | undefined,
  window: number,
) {
  const place = paths.length ? paths.join(' and ') : `Portfolio "${portfolio}"`;
  if (!all.dates.length) throw new InputError(`${place} has no data. Import prices or returns first.`);
  const chosen = assets ? selectAssets(all, assets) : all;
  const panel = asOf ? cutAsOf(chosen, asOf) : chosen;
  if (panel.dates.length < MIN_DAYS) {
    throw new InputError(
      `${place}: too few days. There are ${panel.dates.length} from ${all.dates[0]} up to ${asOf ?? all.dates.at(-1)}, ` +
        `and a forecast needs ${MIN_DAYS}. Import a longer history${asOf ? ', or choose a later as-of date' : ''}.`,
    );
  }
  const leftOut = leftOutOf(panel, window);
  const kept = panel.assets.filter((name) => !leftOut.some(({ asset }) => asset === name));
  if (kept.length === 0) {
    throw new InputError(
      `${place}: the window has no returns for ${listed(panel.assets)}. Import them, or choose other assets.`,
    );
  }
  return { whole: panel, leftOut, panel: leftOut.length > 0 ? selectAssets(panel, kept) : panel };
}

/** Findings inside the fitted data that would distort it. The model speaks for itself of gaps and stale prices. */
const bearsOn =
  ({ assets, dates }: Panel, asked: string[], window: number) =>
  (finding: FindingReport) =>
    ['split', 'price', 'absurd', 'scale', 'not-daily', 'successor'].includes(finding.kind) &&
    // An asset may be left out just because it goes on under another name.
    finding.assets.every((asset) => (finding.kind === 'successor' ? asked : assets).includes(asset)) &&
    (finding.date === null || dates.includes(finding.date, -window));

/** The data and the settings that a fit will use, with any files read but not yet stored. */
export async function prepareFit(db: Database, input: FitRequest, context: ForecastContext) {
  const staged = input.paths.length
    ? await (await import('../importing/stage.ts')).stageImport(db, input, context)
    : undefined;
  const owner = findPortfolio(db, input.portfolio);
  const saved = portfolioSettingsSchema.parse(owner?.settings ?? {});
  const { assets, ...choices } = overlayForecast(saved.forecast, input.settings);
  const settings = modelSettingsSchema.parse(choices);
  const seen = dataVersion(db);
  const data = staged?.data() ?? loadMarketData(db, input.portfolio);
  checkZeroCorrelations(settings, data.panel.assets);
  const { whole, leftOut, panel } = chooseData(data.panel, input, assets, settings.window);
  const asked = whole.assets;
  const { assets: savedAssets = data.panel.assets, ...savedChoices } = saved.forecast;
  return {
    staged,
    owner,
    saved,
    settings,
    hasSavedSettings:
      JSON.stringify([asked, settings]) ===
      JSON.stringify([savedAssets, modelSettingsSchema.parse(savedChoices)]),
    data,
    panel,
    leftOut,
    /** With the assets left out. A backtest without them would see only the survivors. */
    whole,
    /** The portfolio's data once the files are stored, unless that would take loading it again. */
    currentData: () => staged?.data() ?? (seen === dataVersion(db) ? data : undefined),
    notices: owner?.simulated ? [SIMULATED] : [],
    /** What the data check says of the last `days`. */
    doubts: (days: number, of = panel) =>
      warningsOf((staged?.preview().findings ?? findingsOf(data)).filter(bearsOn(of, asked, days))),
  };
}
