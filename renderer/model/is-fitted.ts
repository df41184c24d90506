import type { ForecastSettings } from '../../core/desk/settings/settings.ts';
import type { ModelSettings } from '../../core/forecast/settings.ts';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function matches(fitted: unknown, chosen: unknown, fallback: unknown): boolean {
  if (!isRecord(fitted) || !isRecord(fallback))
    return JSON.stringify(fitted) === JSON.stringify(chosen ?? fallback);
  const own = isRecord(chosen) ? chosen : {};
  return Object.keys({ ...fitted, ...own }).every(
    (key) => key === 'assets' || matches(fitted[key], own[key], fallback[key]),
  );
}

/** Whether a fit used these choices, with the defaults for the rest. Its settings do not hold the assets. */
export const isFitted = (fitted: ModelSettings, chosen: ForecastSettings, defaults: ModelSettings) =>
  matches(fitted, chosen, defaults);
