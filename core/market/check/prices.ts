import { knownCount, only } from '../../numerics/lists.ts';
import { quotesOn } from '../corrections.ts';
import { describeSplit } from '../fixes.ts';
import { type Finding, finding } from './finding.ts';
import {
  aboutJump,
  describeMove,
  FEW_DAYS,
  type Jump,
  jumpAt,
  powerOfTen,
  rescaleFix,
  setAsideFix,
  splitFix,
} from './jump.ts';
import { sessionActivity, signsOfNews } from './news.ts';
import { plausibleRatios, SMALLEST_SPLIT } from './splits.ts';

/** A jump that comes back is doubted from this size in percent, and from this many usual moves. */
export const SMALLEST_SPIKE = 5;
const SPIKE_VOLATILITIES = 10;
/** In percent. No news doubles or halves a price for a few days only. */
const BEYOND_NEWS = 60;

const factorOf = (power: number) => (10 ** Math.abs(power)).toLocaleString('en-US');

function dayBefore({ panel, asset }: Jump, t: number): number {
  return panel.returns[asset].subarray(0, t).findLastIndex((value) => !Number.isNaN(value));
}

/** The day within a few on which the price jumps back to about where it was, or −1. */
export function dayOfReturn(returns: Float64Array, t: number): number {
  const size = Math.abs(returns[t]);
  for (let day = t + 1, level = returns[t], days = 0; day < returns.length && days < FEW_DAYS; day++) {
    if (Number.isNaN(returns[day])) continue;
    level += returns[day];
    days++;
    if (Math.abs(level) < 0.6 * size)
      return Math.abs(level) < 0.3 * size && Math.abs(returns[day]) > 0.7 * size ? day : -1;
  }
  return -1;
}

/** Prices can stay in the wrong units for long, while a tenfold jump that lasts is more likely a split. */
function dayOfOldUnits({ panel, asset, t, volatility }: Jump, power: number): number {
  const later = panel.returns[asset].subarray(t + 1, Math.abs(power) > 1 ? undefined : t + 22);
  const next = later.findIndex((size) => Math.abs(size) > 150);
  return next >= 0 && powerOfTen({ size: later[next], volatility }) === -power ? t + 1 + next : -1;
}

function isRealRoundTrip(jump: Jump, back: number): boolean {
  if (Math.abs(jump.size) < SPIKE_VOLATILITIES * jump.volatility) return true;
  if (Math.abs(jump.size) > BEYOND_NEWS) return false;
  const [out, home] = [jump, jumpAt(jump.panel, jump.ledger, jump.asset, back)].map((leg) =>
    signsOfNews(leg),
  );
  // One bad tick at the close makes its own session look wild, but not the one in which the price is back.
  return out.some((sign) => sign !== 'session') || (out.includes('session') && home.includes('session'));
}

/** A rumour that is denied makes a round trip too: a small one, or one that was traded through the session. */
function isWithinRumour(jump: Jump): boolean {
  const size = Math.abs(jump.size);
  return size < Math.min(15, 15 * jump.volatility) || (size < SMALLEST_SPLIT && sessionActivity(jump) > 2);
}

/** A price that jumps and comes back, with the day on which it does. */
export function roundTrip(jump: Jump): { finding: Finding; back: number } | undefined {
  const { panel, asset, t } = jump;
  const power = powerOfTen(jump);
  const oldUnits = power ? dayOfOldUnits(jump, power) : -1;
  const back = oldUnits >= 0 ? oldUnits : dayOfReturn(panel.returns[asset], t);
  if (back < 0 || (!power && isRealRoundTrip(jump, back))) return undefined;
  const last = dayBefore(jump, back);
  const span = { from: panel.dates[t], to: panel.dates[last] };
  const message =
    `${describeMove(jump)} and is back on ${panel.dates[back]}, so ${last > t ? 'the prices between' : 'that price'} ` +
    `may be ${oldUnits >= 0 ? `off by a factor of ${factorOf(power)}` : 'wrong'}.`;
  const fixes = [...only(oldUnits >= 0, rescaleFix(jump, span, -power)), setAsideFix(jump, span)];
  const isSlight = isWithinRumour(jump);
  const about = { ...aboutJump(jump, span.to), fixes, doubtful: isSlight ? null : span };
  return { finding: finding('price', isSlight ? 'note' : 'warning', message, about), back };
}

/** A jump by a power of ten that has not come back. A tenfold one that has lasted is left to be read as a split. */
export function unitsFinding(jump: Jump): Finding | undefined {
  const { panel, ledger, asset, t, day } = jump;
  const power = powerOfTen(jump);
  if (!power) return undefined;
  const [returns, date] = [panel.returns[asset], panel.dates[t]];
  const [daysBefore, daysAfter] = [returns.subarray(0, t), returns.subarray(t + 1)].map(knownCount);
  const [isRecent, isEarly] = [daysAfter < FEW_DAYS, daysBefore < Math.min(FEW_DAYS, daysAfter)];
  if (Math.abs(power) === 1 && !isRecent && !isEarly) return undefined;

  const ratios = plausibleRatios(jump);
  const sofar = { from: date, to: panel.dates[dayBefore(jump, returns.length)] };
  const onward = rescaleFix(jump, { from: date, to: null }, -power);
  const earlier = rescaleFix(jump, { from: null, to: ledger.dates[day - 1] }, power);
  const fixes = isEarly
    ? [earlier]
    : [
        ...only(isRecent, rescaleFix(jump, sofar, -power), setAsideFix(jump, sofar)),
        ...only(!isRecent || Math.abs(power) > 1, onward, earlier),
      ];
  const cause = isEarly
    ? 'The prices before it may be mistyped, or in other units'
    : daysAfter === 0
      ? 'The price may be mistyped, or in other units'
      : 'The units may have changed, as between pounds and pence';
  const split =
    ratios.length > 0 ? `, unless there was a ${ratios.map(describeSplit).join(' or ')} split` : '';
  const message = `${describeMove(jump)}, which is a factor of about ${factorOf(power)}. ${cause}${split}.`;
  return finding('price', 'warning', message, {
    ...aboutJump(jump),
    fixes: [...fixes, ...ratios.map((ratio) => splitFix(jump, ratio))],
    doubtful: isEarly ? null : { from: date, to: null },
  });
}

/** The price that values holdings can be mistyped while the adjusted price or the stated return beside it is right. */
export function latestQuoteFinding(latest: Jump): Finding | undefined {
  const { ledger, asset, day, panel, t } = latest;
  const { price, previous } = quotesOn(ledger, asset, day);
  const jump = { ...latest, size: 100 * Math.log(price / previous) };
  const power = powerOfTen(jump);
  // After a real split it is the earlier adjusted prices that differ from the traded ones.
  const isAdjustedFor = ledger.tradedCloses[asset]?.[day] === ledger.closes[asset]?.[day];
  if (!power || isAdjustedFor || (ledger.splitRatios[asset]?.[day] ?? 0) > 0) return undefined;
  const span = { from: panel.dates[t], to: panel.dates[t] };
  const message =
    `The unadjusted price of ${describeMove(jump)}, which is a factor of about ${factorOf(power)}, ` +
    'but its return does not. The price may be mistyped.';
  const fixes = [rescaleFix(jump, span, -power), setAsideFix(jump, span)];
  return finding('price', 'warning', message, { ...aboutJump(jump), fixes, doubtful: span });
}
