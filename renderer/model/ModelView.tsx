import type { OpenPortfolio } from '../state/snapshot.ts';

export function ModelView({ portfolio }: { portfolio: OpenPortfolio }) {
  return <p>{portfolio.report?.forecast.convergence?.message}</p>;
}
