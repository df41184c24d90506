import { faultAt, quote } from '../../../file-errors.ts';
import { behaviourOf } from '../behaviour.ts';
import { contentOfField, contentOfKind } from '../content.ts';
import type { Layout, Source } from '../layout.ts';
import type { SourceValues } from '../source-values.ts';
import { headerPlace, type TableState } from '../state.ts';
import { couldBeTicker, fieldOf, isReadable, looksLikeTicker } from '../vocabulary.ts';
import { repeatsYesterday } from './bar-evidence.ts';
import { CLOSES, findBar } from './bar.ts';
import { findCompanions, slotWith } from './companions.ts';
import { familyOf, sampleOf, type Family, type Slot } from './family.ts';

/** No vendor gives more fields than this without a close that is named. */
const MOST_SLOTS = 40;
/** Files without a header have only their width in common, so one that can speak for itself must. */
const SHORT = 20;

const slotOf = (source: Source) => source.slot || source.name;

/** The price of a table that has no bar, if all its other columns are a volume, a return or an adjustment. */
function findLonePrice(state: TableState, family: Family, couldBeAssets: boolean): Slot | undefined {
  const { slots } = family;
  const prices = slots.filter((slot) => !slot.field && behaviourOf(sampleOf(slot)) === 'price');
  if (slots.length > 5 || slots.some(({ field }) => isReadable(field)) || slots.length === 1)
    return undefined;
  const before = slots.map(({ field }) => field);
  for (const price of prices) {
    price.field = 'close';
    findCompanions(state, family, price);
    const found = slots.filter((slot, k) => slot !== price && slot.field !== before[k]);
    const isWeak = (slot: Slot) => slot.field === 'volume' && behaviourOf(sampleOf(slot)) !== 'count';
    if (found.length && slots.every(({ field }) => field) && !found.some(isWeak)) {
      if (!couldBeAssets || slots.length > 2 || !slotWith(slots, 'adjustedClose')) return price;
      // A fund's accumulating class is its distributing class adjusted.
      if (
        !slots.some(({ name }) => looksLikeTicker(name)) &&
        state.given.kind !== 'prices' &&
        !state.given.column
      ) {
        throw faultAt(
          headerPlace(state),
          `${slots.map(({ name }) => quote(name)).join(' and ')} look like one asset's close and adjusted close. ` +
            `Give --column ${quote(slotWith(slots, 'adjustedClose')?.name ?? '')}, or --kind prices if each column is an asset.`,
        );
      }
    }
    slots.forEach((slot, k) => (slot.field = before[k]));
  }
  return undefined;
}

/** Whether the family is assets by fields. If so, its sources are given the assets and fields found. */
function recognise(state: TableState, family: Family, couldBeAssets: boolean): boolean {
  const { slots, members } = family;
  if (slots.length > MOST_SLOTS && couldBeAssets) return false;
  const isShort = members.every(({ dates }) => dates.length < SHORT);
  const remembered = new Map(
    Object.entries((state.table.header.length || isShort ? state.remembered.fields : undefined) ?? {}),
  );
  for (const slot of slots) {
    slot.said = fieldOf(slot.name);
    slot.field =
      remembered.get(slot.name) ?? (couldBeAssets && couldBeTicker(slot.name) ? undefined : slot.said);
  }
  // Some vendors' "Close" is the previous day's, beside a "Last" that is today's.
  const [first, second] = CLOSES.flatMap((field) => slotWith(slots, field) ?? []);
  if (second && repeatsYesterday(first, second)) first.field = 'other';

  const isOpen = couldBeAssets && !slotWith(slots, 'adjustedClose', ...CLOSES);
  const inReach = slots.length > MOST_SLOTS ? slots.filter(({ field }) => field) : slots;
  const close = findBar(state, inReach, isOpen) ?? slotWith(slots, 'adjustedClose');
  if (close) {
    // Short words such as "Vol" are fields, now that their company is known.
    for (const slot of slots) if (!isReadable(slot.said)) slot.field ??= slot.said;
    findCompanions(state, family, close);
  }
  const price = close ?? findLonePrice(state, family, isOpen);
  if (!price) return false;

  const ticker =
    slots.length <= 3 &&
    !slotWith(slots, 'high') &&
    price.said === undefined &&
    couldBeAssets &&
    members.length === 1 &&
    looksLikeTicker(price.name)
      ? price.name
      : undefined;
  for (const { name, said, field, sources } of slots) {
    if (field && (field !== said || (couldBeAssets && couldBeTicker(name)))) state.fields[name] = field;
    for (const source of sources)
      Object.assign(source, { asset: family.assetOf(source) ?? ticker, field: field ?? 'other', slot: name });
  }
  return true;
}

/** Tells by their numbers what the columns hold, where the header does not say or says wrongly. */
export function identifyFields(
  state: TableState,
  { sources: all, long }: Layout,
  values: SourceValues,
): void {
  const asked = contentOfKind(state.alone ? state.given.kind : undefined);
  if (all.some(({ other, field }) => other !== undefined || contentOfField(field) === 'pairs')) return;
  if (asked && asked !== 'prices' && !all.some(({ field }) => isReadable(field))) return;
  const sources = all.filter(({ column }) => column.type !== 'empty');
  // A column of splits is blank on most mornings, and must not be forgotten for that.
  for (const source of all) {
    const field = source.column.type === 'empty' && state.remembered.fields?.[slotOf(source)];
    if (typeof field === 'string') state.fields[slotOf(source)] = field;
  }
  const tryAs = (own: Source[], assetOf: Family['assetOf'], nameOf: typeof slotOf, couldBeAssets: boolean) =>
    own.length > 1 && recognise(state, familyOf(own, values, assetOf, nameOf), couldBeAssets);

  const isWide = !long && state.table.header.length > 0 && !all.some(({ field }) => isReadable(field));
  if (!isWide) {
    const own = sources.filter(({ field, asset }) => long || field || !asset);
    tryAs(own, ({ asset }) => asset, slotOf, false);
    return;
  }
  const known = new Set(state.known.assets);
  const isKnown = 2 * sources.filter(({ asset = '' }) => known.has(asset)).length >= sources.length;
  if (sources.every(({ parts }) => parts) && !(isKnown && state.table.header.length === 1)) {
    for (const side of [0, 1]) {
      const [assetOf, nameOf] = [side, 1 - side].map((k) => (source: Source) => source.parts?.[k] ?? '');
      const [assets, fields] = [assetOf, nameOf].map((part) => new Set(sources.map(part)));
      const isCrossed = fields.size >= 3 && sources.length >= 0.8 * assets.size * fields.size;
      const areAssets = 2 * [...fields].filter((name) => known.has(name)).length >= fields.size;
      if (isCrossed && !areAssets && tryAs(sources, assetOf, nameOf, true)) return;
    }
  }
  if (!isKnown) tryAs(sources, () => undefined, slotOf, true);
}
