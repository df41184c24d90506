import type { ComponentType } from 'react';
import { BacktestView } from '../backtest/BacktestView.tsx';
import { DataView } from '../data/DataView.tsx';
import { ForecastView } from '../forecast/ForecastView.tsx';
import { HistoryView } from '../history/HistoryView.tsx';
import { ModelView } from '../model/ModelView.tsx';
import { PortfolioView } from '../portfolio/PortfolioView.tsx';
import type { OpenPortfolio, ViewName } from '../state/snapshot.ts';
import { TodayView } from '../today/TodayView.tsx';

/** In the order of their tabs and shortcuts. */
export const VIEWS: { name: ViewName; View: ComponentType<{ portfolio: OpenPortfolio }> }[] = [
  { name: 'Today', View: TodayView },
  { name: 'Data', View: DataView },
  { name: 'Forecast', View: ForecastView },
  { name: 'Portfolio', View: PortfolioView },
  { name: 'Backtest', View: BacktestView },
  { name: 'Model', View: ModelView },
  { name: 'History', View: HistoryView },
];
