import type { ComponentType } from 'react';
import type { ViewName } from '../../host/views.ts';
import { BacktestView } from '../backtest/BacktestView.tsx';
import { DataView } from '../data/DataView.tsx';
import { ForecastView } from '../forecast/ForecastView.tsx';
import { HistoryView } from '../history/HistoryView.tsx';
import { ModelView } from '../model/ModelView.tsx';
import { PortfolioView } from '../portfolio/PortfolioView.tsx';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { TodayView } from '../today/TodayView.tsx';

export const COMPONENTS: Record<Exclude<ViewName, 'help'>, ComponentType<{ portfolio: OpenPortfolio }>> = {
  today: TodayView,
  data: DataView,
  forecast: ForecastView,
  portfolio: PortfolioView,
  backtest: BacktestView,
  model: ModelView,
  history: HistoryView,
};
