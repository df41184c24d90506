import type { OpenPortfolio } from '../state/snapshot.ts';

export function PortfolioView({ portfolio }: { portfolio: OpenPortfolio }) {
  return <p className="empty">{portfolio.name}</p>;
}
