import { type Fix, isSameJump, type PriceFix, type Span } from './fixes.ts';
import type { Ledger } from './ledger.ts';

/** In the order in which they value holdings. */
const PRICES = ['tradedCloses', 'closes', 'intradayCloses'] as const;
const BAR = ['opens', 'highs', 'lows'] as const;
const CORRECTED = [...PRICES, ...BAR, 'returns'] as const;

/** One asset's series, which a correction changes in place. */
type History = Partial<Record<(typeof CORRECTED)[number], Float64Array>>;

const logChange = (now: number, before: number) => 100 * Math.log(now / before);

const historyOf = (ledger: Ledger, asset: number): History =>
  Object.fromEntries(CORRECTED.map((column) => [column, ledger[column][asset]]));

const quoted = (history: History, t: number) =>
  PRICES.map((column) => history[column]?.[t]).find(Boolean) ?? NaN;

/** The nearest day before or after `t` that has a price or a return, or −1. */
function neighbour(history: History, t: number, step: 1 | -1): number {
  const days = Math.max(...Object.values(history).map((series) => series?.length ?? 0));
  for (let day = t + step; day >= 0 && day < days; day += step)
    if (quoted(history, day) || Number.isFinite(history.returns?.[day])) return day;
  return -1;
}

/** The price as it traded on the ledger's day `t`, and on the asset's day before. NaN where there is none. */
export function quotesOn(ledger: Ledger, asset: number, t: number): { price: number; previous: number } {
  const history = historyOf(ledger, asset);
  return { price: quoted(history, t), previous: quoted(history, neighbour(history, t, -1)) };
}

/** A bar is stored against its close. If only the close was wrong, the rest of the bar must stay where it was. */
function realignBar(history: History, t: number, shift: number): void {
  const open = history.opens?.[t] ?? NaN;
  if (!(Math.abs(open - shift) < Math.abs(open))) return;
  for (const series of BAR.flatMap((column) => history[column] ?? [])) series[t] -= shift;
}

/** A given return that came from the wrong price is as wrong the other way. One that did not is left alone. */
function passOn(history: History, after: number, shift: number): void {
  const { returns } = history;
  const t = neighbour(history, after, 1);
  if (returns && Math.abs(returns[t] - shift) < Math.abs(returns[t])) returns[t] -= shift;
}

function setPrice(history: History, t: number, price: number, seen: number): void {
  if (!(Math.abs(quoted(history, t) / seen - 1) < 1e-9)) return;
  const before = neighbour(history, t, -1);
  const [shift, move] = [logChange(price, seen), logChange(price, quoted(history, before))];
  // A series that moved with the wrong price shares its error. Another may be right, or wrong on its own.
  const shiftOf = (own: number) =>
    Math.abs(own + shift) > Math.abs(move) + 15
      ? Math.abs(own) < Math.abs(move) + 15
        ? 0
        : move - own
      : shift;
  const [traded, ...others] = PRICES.flatMap((column) => (history[column]?.[t] ? [history[column]] : []));
  traded[t] = price;
  for (const series of others) series[t] *= Math.exp(shiftOf(logChange(series[t], series[before])) / 100);
  realignBar(history, t, shift);
  const { returns } = history;
  if (!returns || Number.isNaN(returns[t])) return;
  const change = shiftOf(returns[t]);
  returns[t] += change;
  passOn(history, t, change);
}

function daysOf(dates: string[], { from, to }: Span): [first: number, last: number] {
  return [
    from ? dates.findIndex((date) => date >= from) : 0,
    dates.findLastIndex((date) => !to || date <= to),
  ];
}

function correct(history: History, dates: string[], fix: PriceFix): void {
  const t = dates.indexOf(fix.date);
  if (t < 0) return;
  if (fix.kind === 'set-price') return setPrice(history, t, fix.price, fix.seen);

  const { returns } = history;
  const before = neighbour(history, t, -1);
  const prices = PRICES.flatMap((column) => history[column] ?? []);
  const showsJump = (series: Float64Array) =>
    isSameJump(logChange(series[t], series[before]), fix.seen) ||
    (series[t] === quoted(history, t) && isSameJump(logChange(series[t], quoted(history, before)), fix.seen));
  const isInReturns = returns !== undefined && isSameJump(returns[t], fix.seen);
  if (!isInReturns && !prices.some(showsJump)) return;
  const [first, last] = daysOf(dates, fix);

  if (fix.kind === 'set-aside-price') {
    const dropped = isInReturns ? returns.subarray(first, last + 1).reduce((a, b) => a + (b || 0), 0) : 0;
    for (const series of Object.values(history)) series?.fill(NaN, first, last + 1);
    return passOn(history, last, -dropped);
  }
  const shift = 100 * Math.log(fix.factor);
  // A series that is seen not to jump, such as the adjusted close beside a mistyped raw one, is right as it is.
  const wrong = prices.filter((series) => showsJump(series) || !(series[t] && series[before]));
  for (let day = first; day <= last; day++) {
    for (const series of wrong) series[day] *= fix.factor;
    realignBar(history, day, shift);
  }
  if (isInReturns && fix.from) returns[t] += shift;
  if (isInReturns && fix.to) passOn(history, last, shift);
}

const isPriceFix = (fix: Fix): fix is PriceFix =>
  fix.kind === 'rescale' || fix.kind === 'set-aside-price' || fix.kind === 'set-price';

/** The ledger with its prices corrected, each fix in turn. Only the series of those assets are copied. */
export function correctedLedger(ledger: Ledger, fixes: readonly Fix[]): Ledger {
  const corrections = fixes.filter(isPriceFix);
  if (corrections.length === 0) return ledger;
  const corrected = { ...ledger };
  for (const column of CORRECTED) corrected[column] = ledger[column].slice();
  for (const name of new Set(corrections.map(({ asset }) => asset))) {
    const asset = ledger.assets.indexOf(name);
    if (asset < 0) continue;
    for (const column of CORRECTED)
      if (ledger[column][asset]) corrected[column][asset] = ledger[column][asset].slice();
    const history = historyOf(corrected, asset);
    for (const fix of corrections) if (fix.asset === name) correct(history, ledger.dates, fix);
  }
  return corrected;
}
