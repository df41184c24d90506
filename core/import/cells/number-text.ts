import type { DecimalMark } from '../options.ts';

const CODES = 'USD|EUR|GBP|GBX|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|SEK|NOK|DKK|PLN|CZK|BRL|MXN|ZAR';
const CURRENCY = String.raw`(?:[A-Z]{0,2}\p{Sc}|\$ ?[A-Z]{2}|${CODES}|kr\.?|Fr\.|zł|Kč|円|元)`;
const FORMATTED = new RegExp(
  String.raw`^(?:${CURRENCY} ?)?(\()?([-+])? ?(?:${CURRENCY} ?)?([\d.,](?:[\d.,' ]*[\d.,])?)([eE][-+]?\d+)?` +
    String.raw` ?(%|${CURRENCY})?(-)?(\))?(?: ?(%|${CURRENCY}))?$`,
  'u',
);
// Groups of two are Indian usage, as in 12,34,567.
const DIGITS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])(?:\d{3}\2)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\2)*\d{3})(?:,(\d*))?$/,
};
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The value of bare digits with a sign and one mark, the common case, or NaN. */
export function plainValue(text: string, markCode: number): number {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  let whole = 0;
  let markAt = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) whole = whole * 10 + (code - 48);
    else if (code === markCode && markAt < 0) markAt = at;
    else return NaN;
  }
  const digits = text.length - start - (markAt < 0 ? 0 : 1);
  if (!digits) return NaN;
  // Up to 15 digits both operands are exact, so the quotient is correctly rounded.
  if (digits > 15) {
    const value = Number(markCode === 46 ? text : text.replace(',', '.'));
    return Number.isFinite(value) ? value : NaN;
  }
  const value = markAt < 0 ? whole : whole / POWERS_OF_TEN[text.length - 1 - markAt];
  return start ? -value : value;
}

/** The value of a number in any format, given its decimal mark, or NaN. "1.5%" is 1.5. */
function formattedValue(text: string, mark: DecimalMark): number {
  if (text.length > 100) return NaN;
  const match = FORMATTED.exec(text.normalize('NFKC').replace(/[−–]/g, '-').replace(/[’ʼ]/g, "'"));
  if (!match) return NaN;
  const [, opening, sign, body, exponent = '', , trailingMinus, closing] = match;
  const digits = DIGITS[mark].exec(body);
  if (!digits || !opening !== !closing || (exponent && digits[2])) return NaN;
  if ([opening, sign, trailingMinus].filter(Boolean).length > 1) return NaN;
  const value = Number(`${digits[1].replace(/\D/g, '')}.${digits[3] ?? ''}${exponent}`);
  if (!Number.isFinite(value)) return NaN;
  return opening || sign === '-' || trailingMinus ? -value : value;
}

export function valueOf(text: string, mark: DecimalMark): number {
  const value = plainValue(text, mark === 'point' ? 46 : 44);
  return Number.isNaN(value) ? formattedValue(text, mark) : value;
}
