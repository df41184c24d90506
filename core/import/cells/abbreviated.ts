import type { DecimalMark } from '../options.ts';
import { valueOf } from './number-text.ts';

const SUFFIXES: [number, string][] = [
  [1e3, 'k tsd tys tis mil rb bin тыс тис 千 천'],
  [1e4, '万 萬 만'],
  [1e5, 'lakh lac'],
  [1e6, 'm mm mn mio mln mill jt tr млн 百万 百萬 백만'],
  [1e7, 'cr crore 千万 千萬'],
  [1e8, '亿 億 억'],
  [1e9, 'b bn md mr mrd mld млрд'],
  [1e12, 't tn трлн 万亿 萬億 兆 조'],
];
const SCALES = new Map(SUFFIXES.flatMap(([scale, names]) => names.split(' ').map((name) => [name, scale])));
const ABBREVIATED = /^(\d(?:[\d.,' \u202f]{0,20}\d)?)[ \u202f]?(\p{L}{1,5}?)\.?[手股株주]?$/u;

/** The value of a count such as 61,50M, 1.2K or 3万, or NaN. */
export function abbreviatedValue(text: string, mark: DecimalMark): number {
  const match = ABBREVIATED.exec(text);
  const scale = match && SCALES.get(match[2].toLowerCase());
  return scale ? Number((valueOf(match[1], mark) * scale).toPrecision(15)) : NaN;
}

export const isAbbreviated = (text: string) =>
  abbreviatedValue(text, 'point') >= 0 || abbreviatedValue(text, 'comma') >= 0;

/** 3M is also a company and a tenor, and 130K a ticker, so such a cell alone proves nothing. */
export const isPlainlyAbbreviated = (text: string) => isAbbreviated(text) && !/^\d+ ?[a-z]+$/i.test(text);
