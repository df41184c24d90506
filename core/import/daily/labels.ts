import { median } from '../../numerics/lists.ts';
import { looksLikeDate } from '../cells/stamp-forms.ts';
import { cellOf } from '../packed-rows.ts';
import type { Cell, Row } from '../table.ts';
import type { Column } from './grid.ts';
import {
  couldBeTicker,
  fieldOf,
  hasRole,
  isReadable,
  namesFields,
  splitLabel,
  type Field,
} from './vocabulary.ts';

/** A date column and the columns of values that go with it. */
export interface Block {
  date: Column;
  values: Column[];
}

/** What the header says of a column. Either part may be unsaid. */
export interface Label {
  asset?: string;
  field?: Field;
}

/** One header row for each column. A blank takes the name to its left in the block, as under a merged cell. */
function filledLabels(blocks: Block[], level: number, fill: boolean): string[] {
  return blocks.flatMap(({ date, values }) => {
    const above = date.labels[level];
    const own = blocks.length > 1 && !hasRole(above, 'date') && !looksLikeDate(above);
    let last = own ? above : '';
    return values.map(({ labels }, k) => (last = labels[level] || (fill || !k ? last : '')));
  });
}

function readOneRow(labels: string[], assets: string[], long: boolean): Label[] {
  const whole = labels.map((label) => (assets.includes(label) ? undefined : fieldOf(label)));
  const parts = labels.map((label, k) =>
    whole[k] || assets.includes(label) ? undefined : splitLabel(label),
  );
  const split = parts.filter((part) => part !== undefined);
  const isSplit =
    split.some(({ field }) => isReadable(field)) &&
    split.length > labels.filter((label) => !hasRole(label, 'rate')).length / 2;
  if (isSplit && !whole.some(isReadable)) {
    return parts.map(
      (part, k) => part ?? (hasRole(labels[k], 'rate') ? { asset: labels[k] } : { field: 'other' }),
    );
  }
  if (namesFields(labels.filter((label) => !assets.includes(label))) || (long && whole.some(isReadable))) {
    const isRate = (label: string) => !long && /^(rf|risk.?free.*)$/i.test(label);
    return whole.map((field, k) => (isRate(labels[k]) ? { asset: labels[k] } : { field: field ?? 'other' }));
  }
  return labels.map((label, k) => {
    if (whole[k] && !couldBeTicker(label)) return { field: whole[k] };
    return !label || hasRole(label, 'value') ? {} : { asset: label };
  });
}

/** The asset and field of each column of values, in the blocks' order. `assets` are names known to be assets. */
export function readLabels(blocks: Block[], assets: string[], long: boolean): Label[] {
  const depth = blocks[0].date.labels.length;
  const levels = Array.from({ length: depth }, (_, level) => ({
    title: blocks[0].date.labels[level],
    labels: filledLabels(blocks, level, depth > 1),
  })).filter(({ labels }) => labels.some((label) => label && !looksLikeDate(label)));
  if (!levels.length) return blocks.flatMap(({ values }) => values.map(() => ({})));
  if (levels.length === 1) return readOneRow(levels[0].labels, assets, long);

  const fieldLevels = levels.filter(({ labels }) => namesFields(labels));
  // Over a lone column, a caption such as "Values" would otherwise tie with the name beneath it.
  const isCaption = (label: string) => /^values?$/i.test(label);
  const variety = ({ labels }: (typeof levels)[number]) =>
    new Set(labels.filter((label) => !isCaption(label))).size;
  const others = levels.filter((level) => !fieldLevels.includes(level));
  const assetLevel =
    others.find(({ title }) => hasRole(title, 'ticker')) ??
    others.find(({ labels }) => labels.some((label) => assets.includes(label))) ??
    others.sort((a, b) => variety(b) - variety(a))[0];
  if (!fieldLevels.length) return readOneRow(assetLevel.labels, assets, long);
  return levels[0].labels.map((_, k) => ({
    asset: assetLevel?.labels[k] || undefined,
    field: fieldLevels.map(({ labels }) => fieldOf(labels[k])).find(Boolean) ?? 'other',
  }));
}

/** Without a header that can be understood, bars show themselves: a high and a low enclose the open and the close. `columns` are oldest first. */
export function fieldsOfBars(columns: Float64Array[]): Field[] | undefined {
  if (columns.length < 4) return undefined;
  const [first, high, low, last] = columns;
  const broken = first.filter(
    (open, t) => high[t] < Math.max(open, last[t]) || low[t] > Math.min(open, last[t]) || low[t] < 0,
  );
  if (broken.length > 0.02 * first.length || !(median(high.map((top, t) => top / low[t])) < 1.3))
    return undefined;
  // Four assets can keep such an order too, but one of them would not close at both ends of the others' range.
  const places = last.map((price, t) => (price - low[t]) / (high[t] - low[t])).filter(Number.isFinite);
  if (places.length > 20 && !(places.some((place) => place < 0.3) && places.some((place) => place > 0.7)))
    return undefined;
  // An open follows the close before it more nearly than a close follows the open before it.
  const jump = (later: Float64Array, earlier: Float64Array) =>
    median(later.slice(1).map((price, t) => Math.abs(price - earlier[t])));
  const close = first.length > 20 && jump(last, first) < jump(first, last) ? 0 : 3;
  const ratios = columns[4]?.map((value, t) => value / columns[close][t]) ?? new Float64Array();
  const isAdjusted =
    median(ratios) <= 1.001 &&
    (ratios.length === 1
      ? ratios[0] > 0.9
      : median(ratios.slice(1).map((ratio, t) => Math.abs(ratio / ratios[t] - 1))) < 1e-3);
  return columns.map((_, k) => (k === close ? 'close' : k === 4 && isAdjusted ? 'adjustedClose' : 'other'));
}

/** The security that a line above the header names, as in "Security, IBM US Equity". */
export function assetInTitles(titles: string[]): string | undefined {
  return titles
    .map((title) => /^(?:security|ticker|symbol)\b[\s:,;]+([^,;]+)[\s,;]*$/i.exec(title)?.[1].trim())
    .find(Boolean);
}

export function cellsOf(rows: Row[], column: Column): string[] {
  // Equal cells share one string.
  const texts = new Map<Cell, string>();
  return rows.map((row) => {
    const cell = cellOf(row, column.index);
    return texts.get(cell) ?? texts.set(cell, String(cell ?? '').normalize()).get(cell)!;
  });
}
