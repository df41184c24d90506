import type { Constraints } from '../../core/portfolio/format/constraints.ts';
import type { Bounds } from '../../core/portfolio/format/limits.ts';

/** Changes some constraints and keeps the rest. `moving` is true while a slider is held. */
export type Constrain = (changes: Constraints, moving?: boolean) => void;

/** The list with one entry's bounds changed. An entry left without any is dropped. */
export function withBounds<Key extends string>(
  list: (Record<Key, string> & Bounds)[] = [],
  key: Key,
  name: string,
  changes: Bounds,
) {
  const entry = {
    ...list.find((item) => item[key] === name),
    ...({ [key]: name } as Record<Key, string>),
    ...changes,
  };
  return [...list.filter((item) => item[key] !== name), entry].filter(
    ({ min, max }) => min !== undefined || max !== undefined,
  );
}
