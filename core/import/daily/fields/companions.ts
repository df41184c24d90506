import { median } from '../../../numerics/lists.ts';
import { priceBefore, type TableState } from '../state.ts';
import { agreementOf } from '../stated-returns.ts';
import type { Field } from '../vocabulary.ts';
import { relationOf } from './adjusted-column.ts';
import { isProportional } from './enclosure.ts';
import { FACTORS, kindOfFactor, kindOfUnnamedFactor } from './factor-kind.ts';
import { sampleOf, type Family, type Slot } from './family.ts';

export const slotWith = (slots: Slot[], ...fields: (Field | undefined)[]) =>
  fields.map((field) => slots.find((slot) => slot.field === field)).find(Boolean);

/** Whole numbers that change from day to day, and not with the price. */
export function holdsCounts(slot: Slot, close: Slot): boolean {
  const [values, prices] = [slot, close].map(sampleOf);
  const counts = values.filter((value) => !Number.isNaN(value));
  if (!counts.every((value) => value >= 0 && Number.isInteger(value)) || !(median(counts) >= 100))
    return false;
  const changes = counts.filter((value, t) => t && value !== counts[t - 1]).length;
  const level = median(
    values.map((value, t) => Math.abs(Math.log(value / prices[t]))).filter(Number.isFinite),
  );
  return 2 * changes >= counts.length - 1 && level > 0.5 && !isProportional(close, slot);
}

/** The only column of counts, or else the one that, times the price, gives another: the turnover. */
function volumeAmong(free: Slot[], close: Slot): Slot | undefined {
  const counts = free.filter((slot) => holdsCounts(slot, close));
  const prices = sampleOf(close);
  const isTurnover = (other: Slot, volume: Slot) => {
    const [amounts, shares] = [other, volume].map(sampleOf);
    const powers = amounts
      .map((amount, t) => Math.log10(amount / shares[t] / prices[t]))
      .filter(Number.isFinite);
    return (
      other !== volume && median(powers.map((power) => Math.abs(power - Math.round(median(powers))))) < 0.01
    );
  };
  const paired = counts.filter((slot) => free.some((other) => isTurnover(other, slot)));
  return [paired, counts].find((found) => found.length === 1)?.[0];
}

function findAdjusted(slots: Slot[], close: Slot): void {
  for (const slot of slots) {
    if (slot === close || !(slot.field === undefined || slot.field === 'price')) continue;
    const relation = relationOf(close.series, slot.series);
    if (!relation) continue;
    [slot.field, close.field] =
      relation === 'adjusted' ? ['adjustedClose', 'close'] : ['close', 'adjustedClose'];
    return;
  }
}

/** Gives their fields to the columns that the header leaves unexplained, by what they do beside the close. */
export function findCompanions(state: TableState, { slots, members }: Family, given: Slot): void {
  if (!slotWith(slots, 'adjustedClose')) findAdjusted(slots, given);
  else if (!slotWith(slots, 'close', 'settlement', 'last', 'price')) {
    const traded = slots.find((slot) => !slot.field && relationOf(slot.series, given.series) === 'adjusted');
    if (traded) traded.field = 'close';
  }
  const close = given.field === 'adjustedClose' ? (slotWith(slots, 'close') ?? given) : given;
  const free = () => slots.filter((slot) => !slot.field);

  const named = slots.filter((slot) => FACTORS.includes(slot.said));
  const before = named.length
    ? members.map(({ asset, dates }) => priceBefore(state, asset ?? state.assetName, dates[0]))
    : [];
  for (const slot of named)
    slot.field = kindOfFactor(slot.series, close.series, before, slot.field ?? 'factor');
  const isAdjusted = () => slotWith(slots, 'adjustedClose', 'totalReturn', ...FACTORS);
  for (const slot of free()) if (!isAdjusted()) slot.field = kindOfUnnamedFactor(slot.series, close.series);

  if (!isAdjusted() && !slotWith(slots, 'logReturn', 'return', 'change')) {
    const [best] = slots
      .filter((slot) => !slot.field || slot.field === 'other')
      .map((slot) => ({ slot, ...agreementOf([sampleOf(slot)], [sampleOf(close)]) }))
      .filter(({ isClear }) => isClear)
      .sort((a, b) => b.share - a.share);
    if (best) best.slot.field = best.isLog ? 'logReturn' : 'change';
  }
  const volume = slotWith(slots, 'volume') ?? volumeAmong(free(), close);
  if (volume) volume.field = 'volume';
}
