export const withPercentSign = (value: number, digits = 2) => `${value.toFixed(digits)}%`;

/** The first `names` columns to the left, figures to the right. */
export function table(rows: string[][], names = 1): string {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k]?.length ?? 0)));
  const align = (cell: string, k: number) => (k >= names ? cell.padStart(widths[k]) : cell.padEnd(widths[k]));
  return rows.map((row) => row.map(align).join('  ').trimEnd()).join('\n');
}
