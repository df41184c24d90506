import type { Cell } from '../table.ts';

const MARKER =
  /^(|\.|[-–—−]+|n[./]?a\.?|nan|nat|nd|null|none|nil|missing|<na>|\\n|#n\/?a\b.*|#[\p{L}/0_]+[!?]|#nv|err:\d+)$/iu;

/** Blank, a usual marker such as NA, "." or "#N/A N/A", or a spreadsheet's error value. */
export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell === 'string' ? MARKER.test(cell) : cell == null || Number.isNaN(cell);
}
