import type { Bounds, Limits } from './limits.ts';
import type { NumberControl, Quantity } from './quantity.ts';

/** What a constraint is laid on. */
export interface Universe {
  assets: string[];
  /** Each group's assets. */
  groups: { name: string; assets: string[] }[];
  /** The weights held now, or null if there are no holdings. */
  current: number[] | null;
}

interface Described<Type, Value> {
  /** It decides the schema, how the flag is read, and how a change is laid over a saved value. */
  type: Type;
  /** Its long name is also what `--lift` takes. */
  flag: string;
  help: string;
  /** Its label in the workbook, or null for none. */
  about: string | null;
  /** The words for a refusal without holdings: what is measured from them, and what to remove. */
  needsHoldings?: readonly [string, string];
  /** What it changes of the limits so far; its `rows` are added. Null if it only weighs costs against risk. */
  limit: ((value: Value, universe: Universe, earlier: Limits) => Partial<Limits>) | null;
  /** Filled in by `constraintsIn`. */
  value?: Value;
  /** What holds when it is left out. */
  fallback?: Value;
}

/** Where the window shows it. Those of `costs` are hidden while trading is free. */
type Placed = { label: string; section: 'limits' | 'trading' | 'costs'; place: number };

/** Plain data and pure functions, since the window loads them too. `of` is what the names in a list refer to. */
export type ConstraintDescriptor =
  | (Described<'switch', boolean> & { control: Placed })
  | (Described<'number', number> & Quantity & { control: Placed & NumberControl })
  | (Described<'names', string[]> & { of: 'asset' })
  | (Described<'bounds', ({ asset: string } & Bounds)[]> & { of: 'asset' })
  | (Described<'bounds', ({ group: string } & Bounds)[]> & { of: 'group' });

export type ValueOf<D> = Extract<ConstraintDescriptor, Pick<D, keyof D & ('type' | 'of')>>['value'];
