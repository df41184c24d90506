/** Kernels that take a span of days, a scratch area and up to three more values, and may run on any thread. */
export const SHARED_KERNELS = [
  'decomposeDays',
  'rebuildDays',
  'turnToPair',
  'drawCorrelationBlocks',
] as const;

export type SharedKernel = (typeof SHARED_KERNELS)[number];

type Elementwise = 'fill' | 'copy' | 'setAffine' | 'setWhereKnown' | 'setSum' | 'setProduct' | 'addProduct';
type Functions = 'setReciprocal' | 'setExp' | 'setHalfTanh';
type Totals = 'sum' | 'dot' | 'squaredSteps' | 'differenceMoments' | 'correlationSlope';
type Vectors = 'setInnerProduct' | 'setWeightedSum' | 'addScaled';
type Normals = 'seed' | 'fillNormal' | 'truncatedNormal' | 'zigguratAddress';
type Paths =
  | 'integratePath'
  | 'writePathMean'
  | 'drawPathBlock'
  | 'stepPathBlock'
  | 'colourPath'
  | 'whitenPath'
  | 'dayMean';
type Likelihoods =
  | 'observe'
  | 'addMeasures'
  | 'condition'
  | 'expandLine'
  | 'lineLogRatio'
  | 'pairLogRatio'
  | 'acceptPair'
  | 'pairBound';

/** The functions of ./assembly. They take a series as its `byteOffset`. */
export type Kernels = Record<
  Elementwise | Functions | Totals | Vectors | Normals | Paths | Likelihoods | SharedKernel,
  (...values: number[]) => number
>;

/** What a thread needs to run the kernels on a workspace, its own or another's. */
export interface Engine {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

export function kernelsOf({ module, memory }: Engine): Kernels {
  return { ...new WebAssembly.Instance(module, { env: { memory } }).exports } as Kernels;
}
