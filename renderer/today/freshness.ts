import type { HistoryEntry, LatestForecast } from '../../core/desk/api.ts';
import type { ForecastSettings } from '../../core/desk/settings/settings.ts';
import type { ModelSettings } from '../../core/forecast/settings.ts';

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
  const asked = new Set([...forecast.assets, ...(forecast.leftOut ?? []).map(({ asset }) => asset)]);
  const sameAssets = assets.length === asked.size && assets.every((asset) => asked.has(asset));
  return sameAssets ? changed : [...changed, 'assets'];
}
