import type { HistoryEntry, LatestForecast } from '../../core/desk/api.ts';
import type { ForecastSettings } from '../../core/desk/settings/settings.ts';
import type { ModelSettings } from '../../core/forecast/settings.ts';
import { MS_A_DAY } from '../../core/format.ts';

/** The whole days after `asOf` and before today on which the market could have traded. Holidays are not known. */
export function missedDays(asOf: string, tradesWeekends: boolean, now = new Date()): number {
  const today = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate());
  let missed = 0;
  for (let day = Date.parse(asOf) + MS_A_DAY; day < today; day += MS_A_DAY)
    if (tradesWeekends || new Date(day).getUTCDay() % 6 !== 0) missed++;
  return missed;
}

/** The newest forecast of an earlier day, by the same model if that day has one. `history` is newest first. */
export function previousForecast(
  history: HistoryEntry[],
  asOf: string,
  model: string,
): HistoryEntry | undefined {
  const last = history.find((entry) => entry.asOf < asOf);
  return history.find((entry) => entry.asOf === last?.asOf && entry.model === model) ?? last;
}

/** Which of the portfolio's main settings the forecast was not made with. */
export function changedSettings(
  { settings, forecast }: LatestForecast,
  saved: ForecastSettings,
  defaults: ModelSettings,
  allAssets: string[],
): string[] {
  const changed = (['model', 'window', 'horizon'] as const).filter(
    (key) => (saved[key] ?? defaults[key]) !== settings[key],
  );
  const assets = saved.assets ?? allAssets;
  const sameAssets =
    assets.length === forecast.assets.length && assets.every((asset) => forecast.assets.includes(asset));
  return sameAssets ? changed : [...changed, 'assets'];
}
