export const withPercentSign = (value: number, digits = 2) => `${value.toFixed(digits)}%`;

/** The first `names` columns to the left, figures to the right. */
export function table(rows: string[][], names = 1): string {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k]?.length ?? 0)));
  const align = (cell: string, k: number) => (k >= names ? cell.padStart(widths[k]) : cell.padEnd(widths[k]));
  return rows.map((row) => row.map(align).join('  ').trimEnd()).join('\n');
}

/** Each has a title and says what it shows of an item. One that is false or absent is left out. */
export type Columns<Item> = ([string, (item: Item, place: number) => string] | false | null | undefined)[];

export function tableOf<Item>(items: Item[], columns: Columns<Item>, names = 1): string {
  const shown = columns.filter((column) => !!column);
  const rows = items.map((item, place) => shown.map(([, cell]) => cell(item, place)));
  return table([shown.map(([title]) => title), ...rows], names);
}
