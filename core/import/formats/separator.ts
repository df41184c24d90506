import { InputError } from '../../errors.ts';
import { looksLikeTime } from '../cells/stamp-forms.ts';
import type { Row } from '../table.ts';
import { commonest, isComment, isValue } from './row-kinds.ts';
import { SPACES, Splitter, WIDE_SPACES } from './splitter.ts';

/** In the order in which they win ties: commas late, since they may be decimal marks. */
export const SEPARATORS = new Map([
  ['\t', 'tabs'],
  [';', 'semicolons'],
  ['|', 'bars'],
  [',', 'commas'],
  [WIDE_SPACES, 'spaces'],
  [SPACES, 'spaces'],
]);

/** The share of rows that split into equally many cells, plus the share of those cells that are values. */
function score(text: string, separator: string): number {
  let rows: Row[];
  try {
    rows = new Splitter('', separator).push(text).filter((row) => !isComment(row));
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
  const width = commonest(rows.map(({ cells }) => cells.length).filter((length) => length > 1));
  const even = rows.filter(({ cells }) => cells.length === width);
  const cells = even.slice(-30).flatMap((row) => row.cells.filter(Boolean).slice(0, 30));
  if (!cells.length) return 0;
  const values = cells.filter((cell) => isValue(cell) || looksLikeTime(cell)).length;
  // Titles and names hold spaces too, so spaces need clearly better evidence.
  return even.length / rows.length + (2 * values) / cells.length - (separator.startsWith(SPACES) ? 0.5 : 0);
}

export function separatorOf(start: string): string {
  const declared = /^\uFEFF?"?sep=([\t;|,: ])"?[\t;,]*[\r\n]/i.exec(start);
  if (declared) return declared[1];
  const text = `${start.split(/\r\n?|\n/, 200).join('\n')}\n`;
  let best = { separator: ',', score: 0 };
  for (const separator of SEPARATORS.keys()) {
    const next = text.includes(separator) ? score(text, separator) : 0;
    if (next > best.score) best = { separator, score: next };
  }
  return best.separator;
}
