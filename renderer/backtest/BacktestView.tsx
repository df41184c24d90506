import type { OpenPortfolio } from '../state/snapshot.ts';

export function BacktestView({ portfolio }: { portfolio: OpenPortfolio }) {
  return <p className="empty">{portfolio.name}</p>;
}
