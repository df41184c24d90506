import type { LatestForecast, PortfolioInfo } from '../../core/desk/api.ts';
import { messageOf } from '../format.ts';
import type { Transport } from '../transport/transport.ts';
import type { OpenPortfolio } from './snapshot.ts';

export function emptyPortfolio(name: string): OpenPortfolio {
  return {
    name,
    simulated: false,
    data: {
      assets: [],
      firstDate: null,
      lastDate: null,
      days: 0,
      calendar: { choice: 'auto', markets: [], description: '', missedDays: [] },
      coverage: [],
    },
    settings: { forecast: {}, allocation: {} },
    models: [],
    report: null,
    weights: null,
    weightsError: null,
  };
}

export async function weigh(
  host: Transport,
  report: LatestForecast | null,
): Promise<Pick<OpenPortfolio, 'weights' | 'weightsError'>> {
  if (!report) return { weights: null, weightsError: null };
  // Once newer data is in, keeping other weights would rewrite the history with hindsight.
  const { portfolio, id: forecastId, upToDate: keep } = report;
  try {
    const weights = await host.call('weights', { portfolio, forecastId, uncertainty: false, keep });
    return { weights, weightsError: null };
  } catch (error) {
    return { weights: null, weightsError: messageOf(error) };
  }
}

export async function readPortfolio(host: Transport, info: PortfolioInfo): Promise<OpenPortfolio> {
  const input = { portfolio: info.name };
  const [data, settings, models, report] = await Promise.all([
    host.call('dataSummary', input),
    host.call('settings', input),
    host.call('models', {}),
    host.call('latestForecast', input),
  ]);
  return { ...info, data, settings, models, report, ...(await weigh(host, report)) };
}
