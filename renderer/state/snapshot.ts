import type { DataSummary, LatestForecast, PortfolioInfo, WeightsReport } from '../../core/desk/api.ts';
import type { PortfolioSettings } from '../../core/desk/settings/settings.ts';
import type { CsvDecimalMark } from '../../core/export/delimited-text.ts';
import type { ModelInfo } from '../../core/forecast/descriptor.ts';
import type { TimeRange } from '../../core/tasks.ts';
import type { Picked, Theme } from '../../host/protocol.ts';
import type { ViewName } from '../../host/views.ts';

export interface OpenPortfolio extends PortfolioInfo {
  /** It has no days only while the Data view previews the portfolio's first files. */
  data: DataSummary;
  settings: PortfolioSettings;
  /** Those on offer. */
  models: ModelInfo[];
  report: LatestForecast | null;
  /** Always of `report` under `settings`. Null without one, or when the objective cannot be met. */
  weights: WeightsReport | null;
  /** Why there is a forecast but no weights. */
  weightsError: string | null;
}

export interface Activity {
  label: string;
  /** 0 to 1, where it is known. */
  done?: number;
  secondsLeft?: number;
  /** If a fit runs on to its cap. */
  mostSecondsLeft?: number;
  /** Of a long job, until its own pace is known. */
  expected?: TimeRange;
  /** What the user should know before waiting for the result. */
  warnings?: string[];
  cancel?: () => void;
}

export interface Notice {
  tone: 'info' | 'warning' | 'error';
  text: string;
  details?: string[];
}

/** Dropped or picked files, which the Data view previews. Nothing of them is stored yet. */
export interface PendingImport {
  files: Picked[];
  /** Where they would go: the open portfolio, unless that is the sample. */
  portfolio: string;
}

/** Everything that the views show. */
export interface Snapshot {
  started: boolean;
  view: ViewName;
  theme: Theme;
  /** Of what is copied or saved as CSV. */
  decimalMark: CsvDecimalMark | 'system';
  portfolios: PortfolioInfo[];
  /** Null until one exists or files are dropped. */
  portfolio: OpenPortfolio | null;
  /** Rises with every change to what is stored. */
  revision: number;
  pendingImport: PendingImport | null;
  /** The question about portfolios that is being asked. */
  dialog: 'create' | 'rename' | 'delete' | null;
  activity: Activity | null;
  notices: Notice[];
}
