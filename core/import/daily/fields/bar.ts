import { listed } from '../../../format.ts';
import { faultAt, quote } from '../../../file-errors.ts';
import { behaviourOf } from '../behaviour.ts';
import { headerPlace, type TableState } from '../state.ts';
import { looksLikeTicker, words } from '../vocabulary.ts';
import { gapBetween, isClear, motionOf, opensAfter, repeatsYesterday } from './bar-evidence.ts';
import { holdsCounts, slotWith } from './companions.ts';
import { findEnclosures, isProportional, liesBetween, type Enclosure } from './enclosure.ts';
import { sampleOf, type Slot } from './family.ts';
import { closeByOpen, closeByWitness, FEW_DAYS, openOf, pricesInside } from './open-close.ts';

export const CLOSES = ['close', 'settlement', 'last', 'price'] as const;

const names = (slots: Slot[]) =>
  listed(
    slots.map(({ name }) => quote(name)),
    8,
  );
const isLively = (motion: ReturnType<typeof motionOf>) =>
  !motion.keepsOrder && !motion.movesTogether && !motion.isTooWide;

/** By the two prices that are furthest apart, which in a bar are the open and the close. */
function motionIn(bar: Enclosure) {
  const prices = pricesInside(bar).slice(0, 6);
  const pairs = prices.flatMap((a, k) => prices.slice(k + 1).map((b) => ({ a, b, gap: gapBetween(a, b) })));
  const [{ a, b } = { a: prices[0], b: undefined }] = pairs.sort((x, y) => y.gap - x.gap);
  return motionOf(bar, a, b);
}

/** Asks where the header's open and close plainly behave as each other. */
function checkOrder(state: TableState, bar: Enclosure, open: Slot, close: Slot): void {
  if (!isClear(opensAfter(close, open), 4) || !isLively(motionOf(bar, open, close))) return;
  throw faultAt(
    headerPlace(state, close.name),
    `this follows the day before's ${quote(open.name)} as an open follows a close, so the two may be swapped. Give --column with the close.`,
  );
}

/** The columns that have no part in the bar. */
function unrelated(bar: Enclosure, slots: Slot[]): Slot[] {
  const parts = [bar.high, bar.low, ...bar.inside];
  return slots.filter(
    (slot) =>
      !slot.field &&
      !parts.some((part) => part === slot || isProportional(part, slot) || repeatsYesterday(slot, part)),
  );
}

/** Whether columns that the numbers do not prove to be a bar can safely be read as the assets of a wide table. */
function areAssets(state: TableState, bar: Enclosure, slots: Slot[]): boolean {
  const { keepsOrder, movesTogether, isTooWide } = motionIn(bar);
  const areTickers = [bar.high, bar.low, ...bar.inside].every(({ name }) => looksLikeTicker(name));
  const rest = unrelated(bar, slots);
  const isNoPrice = (slot: Slot) =>
    slot.field !== undefined ||
    ['count', 'signed'].includes(behaviourOf(sampleOf(slot)) ?? '') ||
    (holdsCounts(slot, bar.low) &&
      !holdsCounts(bar.low, slot) &&
      sampleOf(bar.low).some((price) => price % 1 > 0));
  if (isTooWide || (keepsOrder && !movesTogether)) return true;
  if (slots.some(isNoPrice) && rest.length <= 12 && bar.inside.length > 1) return false;
  if (state.given.kind === 'prices') return true;
  // Among many assets, some are always priced alike.
  if (rest.length > (areTickers ? 3 : 12) || bar.width > (areTickers ? 0.15 : 0.3)) return true;
  if (bar.inside.length === 1) return areTickers || movesTogether || bar.days < FEW_DAYS;
  return areTickers && (keepsOrder || movesTogether);
}

/** Without a header, the usual order stands unless the numbers deny it. */
function closeByPlace(bar: Enclosure, slots: Slot[]): Slot | undefined {
  const [open, high, low, close] = slots;
  const isUsual = [open, close].every((slot) => slot && bar.inside.includes(slot));
  return isUsual && high === bar.high && low === bar.low && opensAfter(open, close).net > -4
    ? close
    : undefined;
}

function askForClose(state: TableState, bar: Enclosure, slots: Slot[], couldBeAssets: boolean): never {
  const parts = slots.filter((slot) => slot === bar.high || slot === bar.low || bar.inside.includes(slot));
  const closes = bar.inside.map(({ name }) => quote(name)).join(' or ');
  const isOpen = couldBeAssets && state.given.kind !== 'prices';
  throw faultAt(
    headerPlace(state),
    `the columns ${names(parts)} look like one asset's open, high, low and close, but these rows do not settle it. ` +
      `Give --column with the close, ${closes}${isOpen ? ', or --kind prices if each column is an asset' : ''}.`,
  );
}

/**
 * Finds the open, high, low and close among the slots, gives them their fields, and returns the close. The header
 * is one witness, and the user's `--column` overrules all. `couldBeAssets` is for a table that may be wide.
 */
export function findBar(state: TableState, slots: Slot[], couldBeAssets: boolean): Slot | undefined {
  const column = state.given.column ?? state.remembered.column;
  const answered = column === undefined ? undefined : slots.find(({ name }) => words(name) === words(column));
  const [open, high, low] = (['open', 'high', 'low'] as const).map((field) => slotWith(slots, field));
  const named = slotWith(slots, ...CLOSES);
  if (open && high && low && named) {
    const bar = { high, low, inside: [open, named], days: Infinity, width: 0 };
    if (!answered && liesBetween(named, high, low)) checkOrder(state, bar, open, named);
    return named;
  }
  if (slotWith(slots, 'adjustedHigh') && slotWith(slots, 'adjustedClose')) return named;

  const parts = ['open', 'high', 'low', 'adjustedClose', ...CLOSES];
  const fits = (slot: Slot, field: string) => !slot.field || slot.field === field;
  const bars = findEnclosures(slots.filter(({ field }) => !field || parts.includes(field))).filter(
    (bar) =>
      fits(bar.high, 'high') &&
      fits(bar.low, 'low') &&
      (!high || bar.high === high) &&
      (!low || bar.low === low),
  );
  const isHeaded = ({ high, low }: Enclosure) => high.said === 'high' && low.said === 'low';
  const areTickers = couldBeAssets && slots.every(({ name }) => looksLikeTicker(name));
  const shownIn = (bar: Enclosure) =>
    isLively(motionIn(bar)) && bar.inside.length > 1
      ? (closeByWitness(bar, slots) ?? closeByOpen(bar, areTickers ? 3.5 : undefined))
      : undefined;
  const bar = bars.find(isHeaded) ?? bars.find(shownIn) ?? bars[0];
  if (!bar) return named;

  const shown = shownIn(bar);
  const said = [...CLOSES, 'adjustedClose']
    .map((field) => bar.inside.find((slot) => (slot.field ?? slot.said) === field))
    .find(Boolean);
  const isOneAsset = !couldBeAssets || isHeaded(bar) || (shown && unrelated(bar, slots).length <= 12);
  if (!isOneAsset && areAssets(state, bar, slots)) return undefined;
  const other = named ?? slotWith(slots, 'adjustedClose');
  const isAt = (slot: Slot) => shown && (slot === shown || isProportional(shown, slot));
  const isDenied = (slot?: Slot) =>
    slot && shown && !isAt(slot) && (!bar.inside.includes(slot) || isClear(opensAfter(slot, shown), 4));
  if (!answered && shown && isDenied(said ?? other)) {
    throw faultAt(
      headerPlace(state, (said ?? other)?.name),
      `this is headed as the price, but ${quote(shown.name)} behaves as the close. Give --column with one of them.`,
    );
  }
  const isSaidOpen = (slot: Slot) => (slot.field ?? slot.said) === 'open';
  const notOpen =
    bar.inside.length === 2 && bar.inside.some(isSaidOpen)
      ? bar.inside.find((slot) => !isSaidOpen(slot))
      : undefined;
  const close =
    (answered && bar.inside.includes(answered) && !isSaidOpen(answered) && !said ? answered : undefined) ??
    (isOneAsset ? (said ?? shown) : undefined) ??
    (isHeaded(bar) && !other ? notOpen : undefined) ??
    (state.table.header.length ? undefined : closeByPlace(bar, slots));
  if (!close) return other || answered ? named : askForClose(state, bar, slots, !isOneAsset);
  // A second bar would be another asset, and nothing says which.
  if (couldBeAssets && !answered && findEnclosures(unrelated(bar, slots)).some(shownIn)) {
    throw faultAt(
      headerPlace(state),
      'these columns hold the bars of several assets. Name them so, as in "IBM Close" and "IBM High".',
    );
  }

  close.field ??= 'close';
  const rivals = bars.filter((each) => each.inside.length > 1 && each.inside.includes(close));
  if (isHeaded(bar) || bar.days >= FEW_DAYS || rivals.length === 1) {
    [bar.high.field, bar.low.field] = ['high', 'low'];
    const opening = bar.inside.find(isSaidOpen) ?? openOf(bar, close);
    if (opening) opening.field = 'open';
  }
  return close;
}
