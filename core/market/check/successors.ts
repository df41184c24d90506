import { count } from '../../format.ts';
import { sharedMoves, tradedSpan } from '../join.ts';
import { lastPrice, type Ledger } from '../ledger.ts';
import type { Panel } from '../panel.ts';
import { finding, type Finding } from './finding.ts';
import { robustVolatility } from './typical.ts';

/** A new name appears within this many days of the old one's last. */
const LONGEST_PAUSE = 5;
/** In daily volatilities: a first price further from the last one is another asset's. */
const WIDEST_STEP = 3;
const SAME_PRICE = 1e-4;
const FEWEST_MOVES = 3;
const RECENT_DAYS = 60;

interface Listing {
  name: string;
  asset: number;
  /** Days of the ledger. */
  first: number;
  last: number;
  /** The last day on which its price moved, since a vendor may go on repeating the last price. */
  lastMove: number;
}

const quoted = (name: string) => (/^[\p{L}\p{N}._-]+$/u.test(name) ? name : JSON.stringify(name));

/** A name that stops where another goes on with the same prices: most likely a change of ticker. */
export function successorFindings(panel: Panel, ledger: Ledger): Finding[] {
  const { dates } = ledger;
  const dayOf = new Map(dates.map((date, t) => [date, t]));
  const listings = ledger.assets.map((name, asset): Listing => {
    const [first, last] = tradedSpan(ledger, asset);
    const lastMove = dayOf.get(panel.dates[panel.returns[asset].findLastIndex(Boolean)]) ?? last;
    return { name, asset, first, last, lastMove };
  });
  const priceOf = ({ asset }: Listing, t: number) => lastPrice(ledger, asset, dates[t])?.price ?? NaN;

  return listings.flatMap((old) => {
    if (old.last < 0 || old.lastMove === dates.length - 1) return [];
    const returns = panel.returns[old.asset];
    const end = returns.findLastIndex(Boolean);
    const recent = Math.max(end - RECENT_DAYS, 0);
    const volatility = robustVolatility(returns.subarray(recent, end + 1));
    const report = (next: Listing, severity: Finding['severity'], evidence: string) =>
      finding(
        'successor',
        severity,
        `${next.name} ${severity === 'warning' ? 'continues' : 'may continue'} ${old.name}: ${evidence}. ` +
          `If they are one asset, join them (mrsv rename ${quoted(old.name)} ${quoted(next.name)}).`,
        { assets: [old.name, next.name], date: dates[Math.min(old.lastMove + 1, next.last)] },
      );

    const going = listings.filter((next) => next.lastMove > old.lastMove);
    for (const next of going) {
      // One quiet or missing day must not make one of two funds on the same index the other's successor.
      const isEstablished =
        next.first < old.lastMove - RECENT_DAYS && next.lastMove <= old.lastMove + LONGEST_PAUSE;
      if (
        isEstablished &&
        !(Math.abs(priceOf(next, old.lastMove) / priceOf(old, old.lastMove) - 1) < SAME_PRICE)
      )
        continue;
      const { shared, alike } = sharedMoves(returns, panel.returns[next.asset], recent, end);
      if (shared >= FEWEST_MOVES && alike >= 0.8 * shared)
        return report(
          next,
          'warning',
          `they moved alike on ${count(alike, 'shared day')}, and then ${old.name} stops`,
        );
    }
    const [nearest] = going
      .filter(({ first }) => first > old.first && first >= old.lastMove - FEWEST_MOVES)
      .filter(({ first }) => first <= old.lastMove + LONGEST_PAUSE)
      .map((next) => {
        const step = 100 * Math.abs(Math.log(priceOf(next, next.first) / priceOf(old, next.first)));
        const days = Math.max(next.first - old.lastMove, 0);
        return { next, step, isNear: step <= (days ? WIDEST_STEP * Math.sqrt(days) : 0.05) * volatility };
      })
      .filter(({ isNear }) => isNear)
      .sort((a, b) => a.step - b.step);
    return nearest
      ? report(
          nearest.next,
          'note',
          `it starts on ${dates[nearest.next.first]} at about the price where ${old.name} stops`,
        )
      : [];
  });
}
