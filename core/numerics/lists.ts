export function indicesTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The sum of the absolute values. */
export const grossOf = (values: readonly number[]) => sum(values.map(Math.abs));

export const meanOf = (values: readonly number[]) => sum(values) / values.length;

/** The quantile that is itself one of the values, by the nearest rank. NaN if there are none. */
export const nearestQuantile = (values: ArrayLike<number>, share: number) =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1) + 0.5)] ?? NaN;

export const median = (values: ArrayLike<number>) => nearestQuantile(values, 0.5);

export function innerProduct(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

/** How many of the values are not NaN. */
export function knownCount(values: Float64Array): number {
  let count = 0;
  for (let k = 0; k < values.length; k++) if (!Number.isNaN(values[k])) count++;
  return count;
}

/** The mean of the values that are not NaN, or zero if there are none. */
export function knownMean(values: Float64Array): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) if (!Number.isNaN(values[k])) total += values[k];
  return total / Math.max(knownCount(values), 1);
}

/** The items if the condition holds, for spreading into a list. */
export const only = <Item>(condition: unknown, ...items: Item[]) => (condition ? items : []);

/** The items by their keys, both in the order met. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Without the one long list that flattening them would make. */
export function union<Item>(lists: Iterable<Iterable<Item>>): Set<Item> {
  const all = new Set<Item>();
  for (const list of lists) for (const item of list) all.add(item);
  return all;
}
