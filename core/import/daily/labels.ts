import { looksLikeDate } from '../cells/stamp-forms.ts';
import type { Column } from './grid.ts';
import {
  couldBeTicker,
  fieldOf,
  hasRole,
  isReadable,
  namesFields,
  splitLabel,
  trimLabel,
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
  /** The header's word for the field, known or not, which the assets of one table share. */
  slot?: string;
  /** Two words that may be an asset and a field, in either order, if the numbers bear that out. */
  parts?: [string, string];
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

/** "IBM_xyz" as a field of IBM, where other columns have shown IBM to be an asset. */
function ofSplitAsset(label: string, assets: Set<string>): Label | undefined {
  for (const [left, right] of cutsOf(label)) {
    if (assets.has(left)) return { asset: left, slot: right, field: 'other' };
    if (assets.has(right)) return { asset: right, slot: left, field: 'other' };
  }
  return undefined;
}

function cutsOf(label: string): [string, string][] {
  return [...label.matchAll(/[\s_.:|,([-]+/g)]
    .map(({ index, 0: gap }): [string, string] => [
      trimLabel(label.slice(0, index)),
      trimLabel(label.slice(index + gap.length)),
    ])
    .filter(([left, right]) => left && right);
}

/** Each label cut where both of its parts come back in other labels, as in a table of assets by fields. */
function crossedParts(labels: string[]): ([string, string] | undefined)[] {
  const cuts = labels.map(cutsOf);
  const counts = [new Map<string, number>(), new Map<string, number>()];
  for (const cut of cuts.flat())
    cut.forEach((part, side) => counts[side].set(part, (counts[side].get(part) ?? 0) + 1));
  const rarer = (cut: string[]) => Math.min(...cut.map((part, side) => counts[side].get(part) ?? 0));
  return cuts.map((ways) => ways.sort((a, b) => rarer(b) - rarer(a))[0]);
}

function readOneRow(labels: string[], assets: Set<string>, long: boolean): Label[] {
  // The portfolio may hold C, V or LOW, which are fields all the same beside "High" and "Close".
  const isBar = labels.length < 20 && namesFields(labels.filter((label) => !assets.has(label)));
  const whole = labels.map((label) => (assets.has(label) && !isBar ? undefined : fieldOf(label)));
  const split = labels.map((label, k) => (whole[k] || assets.has(label) ? undefined : splitLabel(label)));
  const owners = new Set(split.flatMap((part) => (part && isReadable(part.field) ? part.asset : [])));
  const parts = split.map(
    (part, k) =>
      part ?? (owners.size && !assets.has(labels[k]) ? ofSplitAsset(labels[k], owners) : undefined),
  );
  const isSplit =
    owners.size > 0 &&
    split.filter(Boolean).length > labels.filter((label) => !hasRole(label, 'rate')).length / 2;
  if (isSplit && !whole.some(isReadable)) {
    return parts.map(
      (part, k) => part ?? (hasRole(labels[k], 'rate') ? { asset: labels[k] } : { field: 'other' }),
    );
  }
  if (namesFields(labels.filter((label) => !assets.has(label))) || (long && whole.some(isReadable))) {
    const isRate = (label: string) => !long && /^(rf|risk.?free.*)$/i.test(label);
    return labels.map((slot, k) => (isRate(slot) ? { asset: slot } : { field: whole[k] ?? 'other', slot }));
  }
  const crossed = long ? [] : crossedParts(labels);
  return labels.map((slot, k) => {
    if (whole[k] && !couldBeTicker(slot)) return { field: whole[k], slot };
    return !slot || hasRole(slot, 'value') ? { slot } : { asset: slot, slot, parts: crossed[k] };
  });
}

/** The asset and field of each column of values, in the blocks' order. `assets` are names known to be assets. */
export function readLabels(blocks: Block[], assets: Set<string>, long: boolean): Label[] {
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
    others.find(({ labels }) => labels.some((label) => assets.has(label))) ??
    others.sort((a, b) => variety(b) - variety(a))[0];
  if (!fieldLevels.length) {
    const rest = others.filter((level) => level !== assetLevel).sort((a, b) => variety(b) - variety(a))[0];
    return readOneRow(assetLevel.labels, assets, long).map((label, k) => ({
      ...label,
      parts: variety(rest) ? [assetLevel.labels[k], rest.labels[k]] : label.parts,
    }));
  }
  return levels[0].labels.map((_, k) => {
    const slot = (fieldLevels.find(({ labels }) => fieldOf(labels[k])) ?? fieldLevels[0]).labels[k];
    return { asset: assetLevel?.labels[k] || undefined, field: fieldOf(slot) ?? 'other', slot };
  });
}

/** The security that a line above the header names, as in "Security, IBM US Equity". */
export function assetInTitles(titles: string[]): string | undefined {
  return titles
    .map((title) => /^(?:security|ticker|symbol)\b[\s:,;]+([^,;]+)[\s,;]*$/i.exec(title)?.[1].trim())
    .find(Boolean);
}
