import type { Address, KernelRuntime, Series } from './kernels.ts';
import { KERNELS_BASE64 } from './kernels-binary.ts';
import { kernelsOf, LAYOUTS, type Records } from './kernels-bindings.ts';
import type { Random } from './random.ts';
import { HEIGHT, WIDTH } from './ziggurat.ts';

const PAGE = 65_536;
const CACHE_LINE = 64;
const LONGEST_LIST = 4096;

// Only shared memory can grow and leave its views valid. No other thread sees it unless a team is given it.
const memory = new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared: true });

export const runtime: KernelRuntime = {
  module: new WebAssembly.Module(Buffer.from(KERNELS_BASE64, 'base64')),
  memory,
};
export const kernels = kernelsOf(runtime);

/** The first page holds the kernels' constants. */
let used = PAGE;
let buffer: ArrayBufferLike = memory.buffer;
new Float64Array(buffer, kernels.zigguratAddress()).set([...WIDTH, ...HEIGHT]);

/**
 * Zeros, between margins that stay zero: a kernel may read, but never writes, a day before the first and up to
 * seven after the last. An odd number of cache lines keeps a table's series from competing for the same ones.
 */
export function newSeries(days: number): Series {
  const address = used;
  const end = address + CACHE_LINE * ((Math.ceil(days / 8) + 1) | 1);
  if (end > buffer.byteLength) {
    memory.grow(Math.ceil((end - buffer.byteLength) / PAGE) + 16);
    buffer = memory.buffer;
  }
  used = end;
  return new Float64Array(buffer as SharedArrayBuffer, address, (end - address) / 8)
    .fill(0)
    .subarray(0, days);
}

/** Whole numbers and addresses, as a kernel reads them. */
export function newTable(entries: (number | Series)[]): Uint32Array {
  const { byteOffset } = newSeries(Math.ceil(entries.length / 2));
  const table = new Uint32Array(buffer, byteOffset, entries.length);
  table.set(entries.map((entry) => (typeof entry === 'number' ? entry : entry.byteOffset)));
  return table;
}

type Field = number | Series | Uint32Array | (number | Series)[];

/** A list becomes a table, and an empty one the null address. */
function wordOf(field: Field): number {
  if (Array.isArray(field)) return field.length > 0 ? newTable(field).byteOffset : 0;
  return typeof field === 'number' ? field : field.byteOffset;
}

/** Lays out a class of ./assembly from exactly its fields, in any order. */
export function newRecord<Name extends keyof Records, Fields extends Records[Name]>(
  name: Name,
  fields: Fields & Record<Exclude<keyof Fields, keyof Records[Name]>, never>,
): Address<Name> {
  const words = LAYOUTS[name].map((field) => wordOf((fields as Record<string, Field>)[field]));
  return newTable(words).byteOffset as Address<Name>;
}

/** Room for the lists of one call. */
export const argumentValues = newSeries(LONGEST_LIST);
const argumentTables = [0, 1].map(() => newTable(new Array<number>(LONGEST_LIST).fill(0)));

/** Lists the series, or those at `indices`, in one of two tables, until the next call. */
export function argumentTable(which: 0 | 1, list: Series[], indices?: number[]): Uint32Array {
  const table = argumentTables[which];
  const { length } = indices ?? list;
  if (length > LONGEST_LIST) throw new RangeError(`A kernel takes at most ${LONGEST_LIST} series at once.`);
  for (let n = 0; n < length; n++) table[n] = list[indices ? indices[n] : n].byteOffset;
  return table;
}

/** The kernels' random numbers follow from `random` alone, so its state is all that a chain need keep. */
export function seedKernels(random: Random): void {
  kernels.seed(random.word(), random.word(), 0);
}

/** Frees every series that `work` makes, so its result must hold copies. `work` must not be asynchronous. */
export function inWorkspace<Result>(work: () => Result): Result {
  const mark = used;
  try {
    return work();
  } finally {
    used = mark;
  }
}
