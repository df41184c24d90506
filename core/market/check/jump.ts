import { quotesOn } from '../corrections.ts';
import type { Confirmation, Fix, Span } from '../fixes.ts';
import type { Ledger } from '../ledger.ts';
import type { Panel } from '../panel.ts';
import type { Finding } from './finding.ts';
import { around, robustVolatility } from './typical.ts';

/** A wrong price is usually put right within this many days, so until then a jump may yet come back. */
export const FEW_DAYS = 5;

/** A large return, with the data that it is judged by. */
export interface Jump {
  panel: Panel;
  ledger: Ledger;
  asset: number;
  /** Its place in the panel's dates, and in the ledger's. */
  t: number;
  day: number;
  /** The log return, and the usual size of one around that day, in percent. */
  size: number;
  volatility: number;
}

export const volatilityAround = (returns: Float64Array, t: number) =>
  robustVolatility(around(returns, t), 5) || 2;

export function jumpAt(panel: Panel, ledger: Ledger, asset: number, t: number): Jump {
  const returns = panel.returns[asset];
  // The panel lacks some of the ledger's days, and adds those that were missed. Usually it lacks only the first.
  const day = ledger.dates[t + 1] === panel.dates[t] ? t + 1 : ledger.dates.indexOf(panel.dates[t]);
  return { panel, ledger, asset, t, day, size: returns[t], volatility: volatilityAround(returns, t) };
}

/** The power of ten by which the price jumped, give or take a large day's move, or else 0. */
export function powerOfTen({ size, volatility }: Pick<Jump, 'size' | 'volatility'>): number {
  const power = Math.round(size / (100 * Math.LN10));
  const slack = Math.min(Math.max(5 * volatility, 15), 50);
  return Math.abs(size - 100 * Math.LN10 * power) < slack ? power : 0;
}

/** "BRVO falls 52% on 2020-03-09". */
export function describeMove({ panel, asset, t, size }: Jump): string {
  const change = Math.abs(100 * Math.expm1(size / 100));
  // The first use of a locale costs tens of milliseconds.
  const rounded = Number(change.toFixed(size < -500 ? 2 : 0));
  const shown = rounded < 1000 ? rounded : rounded.toLocaleString('en-US');
  return `${panel.assets[asset]} ${size < 0 ? 'falls' : 'rises'} ${shown}% on ${panel.dates[t]}`;
}

const onDay = ({ panel, asset, t, size }: Jump) => ({
  asset: panel.assets[asset],
  date: panel.dates[t],
  seen: size,
});

export const splitFix = (jump: Jump, ratio: number): Fix => ({ kind: 'split', ...onDay(jump), ratio });

export const setAsideFix = (jump: Jump, span: Span): Fix => ({
  kind: 'set-aside-price',
  ...onDay(jump),
  ...span,
});

/** Multiplies the prices by ten to the `power`. */
export const rescaleFix = (jump: Jump, span: Span, power: number): Fix => ({
  kind: 'rescale',
  ...onDay(jump),
  ...span,
  factor: Number(`1e${power}`),
});

/** What every finding of a jump has. `to` is the last day before the price came back, if it did. */
export function aboutJump(jump: Jump, to: string | null = null): Partial<Finding> {
  const { asset, date } = onDay(jump);
  const confirmation: Confirmation = { kind: 'confirm', ...onDay(jump), to };
  const { price } = quotesOn(jump.ledger, jump.asset, jump.day);
  return { assets: [asset], date, confirmation, price: price || null };
}
