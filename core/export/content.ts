import type { Forecast } from '../forecast/forecast.ts';
import type { ModelSettings } from '../forecast/settings.ts';
import type { Allocation } from '../portfolio/allocation.ts';

/** Weights, and everything that made them. */
export interface ExportContent {
  portfolio: string;
  allocation: Allocation;
  forecast: Forecast;
  settings: ModelSettings;
  fingerprint: string;
  version: string;
  createdAt: string;
}
