import type { DataSummary, LatestForecast, PortfolioInfo, WeightsReport } from '../../core/desk/api.ts';
import type { PortfolioSettings } from '../../core/desk/settings.ts';
import type { Picked } from '../../host/protocol.ts';

export interface OpenPortfolio extends PortfolioInfo {
  data: DataSummary;
  settings: PortfolioSettings;
  report: LatestForecast | null;
  /** Always of `report`. Null without one, or when the objective cannot be met. */
  weights: WeightsReport | null;
}

export interface Activity {
  label: string;
  /** 0 to 1, where it is known. */
  done?: number;
  cancel?: () => void;
}

export interface Notice {
  tone: 'info' | 'warning' | 'error';
  text: string;
  details?: string[];
  /** Files whose import failed, to try again with other options. */
  retry?: Picked[];
}

/** Everything that the views show. */
export interface Snapshot {
  started: boolean;
  portfolios: PortfolioInfo[];
  /** Null until there is data. */
  portfolio: OpenPortfolio | null;
  activity: Activity | null;
  notices: Notice[];
}
