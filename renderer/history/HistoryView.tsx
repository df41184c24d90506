import type { OpenPortfolio } from '../state/snapshot.ts';
import { Empty } from '../ui/Placeholders.tsx';

export function HistoryView({ portfolio }: { portfolio: OpenPortfolio }) {
  return <Empty title={portfolio.name} />;
}
