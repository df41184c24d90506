import { KERNELS_BASE64 } from './kernels-binary.ts';

/** Daily values that the WebAssembly kernels can reach. Only `newSeries` makes them. */
export type Series = Float64Array<SharedArrayBuffer>;

type KernelName =
  | 'fill'
  | 'setAffine'
  | 'setWhereKnown'
  | 'setSum'
  | 'setProduct'
  | 'addProduct'
  | 'setReciprocal'
  | 'setPositivePart'
  | 'setExp'
  | 'setHalfTanh'
  | 'sum'
  | 'dot'
  | 'allAbove'
  | 'addScaledThree'
  | 'addThreeProducts'
  | 'addThreeWeighted'
  | 'factorPath'
  | 'colourPath'
  | 'whitenPath'
  | 'moveRegression'
  | 'leadingEigen';

const PAGE = 65_536;
const CACHE_LINE = 64;

// No other thread sees it. It is shared because only shared memory can grow and leave its views valid.
const memory = new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared: true });
const compiled = new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0)));

/** The functions of ./assembly. They take a series as its `byteOffset`. */
export const kernels = { ...new WebAssembly.Instance(compiled, { env: { memory } }).exports } as Record<
  KernelName,
  (...values: number[]) => number
>;

/** The first page holds the kernels' constants. */
let used = PAGE;
let buffer: ArrayBufferLike = memory.buffer;

/** Zeros, with room after them: a kernel reads, but never writes, one day past an odd end. */
export function newSeries(days: number): Series {
  const address = used;
  const end = address + CACHE_LINE * Math.ceil((8 * (days + 1)) / CACHE_LINE);
  if (end > buffer.byteLength) {
    memory.grow(Math.ceil((end - buffer.byteLength) / PAGE) + 16);
    buffer = memory.buffer;
  }
  used = end;
  return new Float64Array(buffer as SharedArrayBuffer, address, days).fill(0);
}

/** Where a kernel finds a list of series. */
export function addressTable(list: Series[]): number {
  const { byteOffset } = newSeries(list.length);
  new Uint32Array(buffer, byteOffset, list.length).set(list.map((series) => series.byteOffset));
  return byteOffset;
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
