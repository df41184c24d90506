// Made from ./assembly by `npm run kernels`. Do not edit.
import type { Address, KernelRuntime, Series } from './kernels.ts';

// prettier-ignore
export interface Records {
  Components: { days: number; width: number; law: Series; observed: Series; precision: Series; moments: Series; products: Series; lasting: Series; passing: Series };
  Matrices: { size: number; starts: Uint32Array | number[]; ends: Uint32Array | number[]; rho: Uint32Array | (Series | 0)[]; inverse: Uint32Array | (Series | 0)[]; unexplained: Uint32Array | (Series | 0)[]; regression: Uint32Array | (Series | 0)[]; pairs: number; pairI: Uint32Array | number[]; pairJ: Uint32Array | number[]; g: Uint32Array | (Series | 0)[]; choleskyRows: Uint32Array | (Series | 0)[]; leadingValues: Uint32Array | (Series | 0)[]; leadingVector: Uint32Array | (Series | 0)[] };
  Row: { matrices: Address<'Matrices'>; e: Uint32Array | (Series | 0)[]; u: Uint32Array | (Series | 0)[]; w: Uint32Array | (Series | 0)[]; v: Uint32Array | (Series | 0)[]; change: Uint32Array | (Series | 0)[]; s: Series; r: Series; weightOfW: Series; a: Series; b: Series; proposal: Series; nextRho: Series; nextS: Series; nextR: Series };
  Path: { diagonal: Series; linear: Series; variance: Series; forward: Series; days: number };
  Blocks: { row: Address<'Row'>; path: Address<'Path'>; measures: Uint32Array | (Series | 0)[]; saved: Uint32Array | (Series | 0)[]; bias: Series; noise: Series; level: Series; persistence: Series; variance: Series; startWeight: Series; blockLength: Series; accepted: Uint32Array | number[] };
  Line: { path: Address<'Path'>; drift: Series; cross: Series; own: Series; ahead: Series; behind: Series; slope: Series; curvature: Series };
  LogVariances: { own: Address<'Components'>; logSquares: Series; x: Series; isSmall: Series; h: Series; mixture: Series; mu: Series; xi: Series; measurePrecision: Series; scratch: Series; returnPrecision: Series; returnError: Series; measureError: Series; measureSquares: Series; common: Series; dayLasting: Series; dayPassing: Series; dayPrecision: Series; dayError: Series };
}

// prettier-ignore
export const LAYOUTS = {
  Components: ['days', 'width', 'law', 'observed', 'precision', 'moments', 'products', 'lasting', 'passing'],
  Matrices: ['size', 'starts', 'ends', 'rho', 'inverse', 'unexplained', 'regression', 'pairs', 'pairI', 'pairJ', 'g', 'choleskyRows', 'leadingValues', 'leadingVector'],
  Row: ['matrices', 'e', 'u', 'w', 'v', 'change', 's', 'r', 'weightOfW', 'a', 'b', 'proposal', 'nextRho', 'nextS', 'nextR'],
  Path: ['diagonal', 'linear', 'variance', 'forward', 'days'],
  Blocks: ['row', 'path', 'measures', 'saved', 'bias', 'noise', 'level', 'persistence', 'variance', 'startWeight', 'blockLength', 'accepted'],
  Line: ['path', 'drift', 'cross', 'own', 'ahead', 'behind', 'slope', 'curvature'],
  LogVariances: ['own', 'logSquares', 'x', 'isSmall', 'h', 'mixture', 'mu', 'xi', 'measurePrecision', 'scratch', 'returnPrecision', 'returnError', 'measureError', 'measureSquares', 'common', 'dayLasting', 'dayPassing', 'dayPrecision', 'dayError'],
};

/** Those whose parameters begin (from, to, scratch), which any thread of a team may run. */
// prettier-ignore
export const SHARED_KERNELS = ['drawCorrelationBlocks', 'decomposeDays', 'rebuildDays', 'turnToPair'] as const;

export type Kernels = ReturnType<typeof kernelsOf>;

// prettier-ignore
export function kernelsOf({ module, memory }: KernelRuntime) {
  const wasm = { ...new WebAssembly.Instance(module, { env: { memory } }).exports } as Record<string, (...values: number[]) => number>;
  return {
    drawComponents: (grid: Address<'Components'>): void => void wasm.drawComponents(grid),
    filterComponents: (grid: Address<'Components'>, keeps: number): number => wasm.filterComponents(grid, keeps),
    drawCorrelationBlocks: (from: number, to: number, scratch: number, blocks: Address<'Blocks'>, high: number, low: number): number => wasm.drawCorrelationBlocks(from, to, scratch, blocks, high, low),
    decomposeDays: (from: number, to: number, scratch: number, matrices: Address<'Matrices'>): number => wasm.decomposeDays(from, to, scratch, matrices),
    rebuildDays: (from: number, to: number, scratch: number, matrices: Address<'Matrices'>): number => wasm.rebuildDays(from, to, scratch, matrices),
    acceptPair: (row: Address<'Row'>, pair: number, from: number, to: number): void => void wasm.acceptPair(row, pair, from, to),
    pairLogRatio: (row: Address<'Row'>, pair: number, from: number, to: number): number => wasm.pairLogRatio(row, pair, from, to),
    turnToPair: (from: number, to: number, _scratch: number, row: Address<'Row'>, pair: number, backwards: number): number => wasm.turnToPair(from, to, _scratch, row, pair, backwards),
    setExp: (out: Series, factor: number, a: Series, from: number, to: number): void => void wasm.setExp(out.byteOffset, factor, a.byteOffset, from, to),
    expandLine: (line: Address<'Line'>, mode: Series, f: Series, from: number, to: number): number => wasm.expandLine(line, mode.byteOffset, f.byteOffset, from, to),
    lineLogRatio: (line: Address<'Line'>, offset: Series, f: Series, from: number, to: number): number => wasm.lineLogRatio(line, offset.byteOffset, f.byteOffset, from, to),
    drawReturnKinds: (book: Address<'LogVariances'>): void => void wasm.drawReturnKinds(book),
    lowerLastingParts: (own: Address<'Components'>, changes: Series): void => void wasm.lowerLastingParts(own, changes.byteOffset),
    observeOwnParts: (book: Address<'LogVariances'>): void => void wasm.observeOwnParts(book),
    sumLastingParts: (own: Address<'Components'>, totals: Series): void => void wasm.sumLastingParts(own, totals.byteOffset),
    sumOverAssets: (book: Address<'LogVariances'>): void => void wasm.sumOverAssets(book),
    sumWeightedVariances: (book: Address<'LogVariances'>, weights: Series, totals: Series): void => void wasm.sumWeightedVariances(book, weights.byteOffset, totals.byteOffset),
    fillNormal: (out: Series, from: number, to: number): void => void wasm.fillNormal(out.byteOffset, from, to),
    seed: (high: number, low: number, stream: number): void => void wasm.seed(high, low, stream),
    zigguratAddress: (): number => wasm.zigguratAddress(),
    correlationSlope: (rho: Series, k: Series, a: Series, b: Series, from: number, to: number): number => wasm.correlationSlope(rho.byteOffset, k.byteOffset, a.byteOffset, b.byteOffset, from, to),
    differenceMoments: (out: Series, a: Series, b: Series, from: number, to: number): void => void wasm.differenceMoments(out.byteOffset, a.byteOffset, b.byteOffset, from, to),
    dot: (a: Series, b: Series, from: number, to: number): number => wasm.dot(a.byteOffset, b.byteOffset, from, to),
    sumOfDays: (a: Series, from: number, to: number): number => wasm.sumOfDays(a.byteOffset, from, to),
    sumSquaredSteps: (a: Series, factor: number, constant: number, from: number, to: number): number => wasm.sumSquaredSteps(a.byteOffset, factor, constant, from, to),
    colourPath: (values: Series, path: Address<'Path'>, coupling: number, from: number, to: number): void => void wasm.colourPath(values.byteOffset, path, coupling, from, to),
    drawPathBlock: (out: Series, current: Series, path: Address<'Path'>, coupling: number, from: number, to: number): void => void wasm.drawPathBlock(out.byteOffset, current.byteOffset, path, coupling, from, to),
    integratePath: (path: Address<'Path'>, coupling: number): number => wasm.integratePath(path, coupling),
    stepPathBlock: (out: Series, current: Series, path: Address<'Path'>, coupling: number, correlation: number, from: number, to: number): void => void wasm.stepPathBlock(out.byteOffset, current.byteOffset, path, coupling, correlation, from, to),
    whitenPath: (out: Series, values: Series, path: Address<'Path'>, coupling: number): void => void wasm.whitenPath(out.byteOffset, values.byteOffset, path, coupling),
    writePathMean: (out: Series, path: Address<'Path'>, coupling: number, from: number, to: number): void => void wasm.writePathMean(out.byteOffset, path, coupling, from, to),
    addScaled: (out: Uint32Array, factor: number, x: Series, a: Uint32Array, count: number, from: number, to: number): void => void wasm.addScaled(out.byteOffset, factor, x.byteOffset, a.byteOffset, count, from, to),
    setInnerProduct: (out: Series, a: Uint32Array, b: Uint32Array, count: number, from: number, to: number): void => void wasm.setInnerProduct(out.byteOffset, a.byteOffset, b.byteOffset, count, from, to),
    setWeightedSum: (out: Series, weights: Series, a: Uint32Array, count: number, from: number, to: number): void => void wasm.setWeightedSum(out.byteOffset, weights.byteOffset, a.byteOffset, count, from, to),
    addProducts: (out: Uint32Array, factor: number, a: Uint32Array, b: Uint32Array, firstRow: number, endRow: number, firstColumn: number, endColumn: number, from: number, to: number, onlyLower: number, isUpper: number): void => void wasm.addProducts(out.byteOffset, factor, a.byteOffset, b.byteOffset, firstRow, endRow, firstColumn, endColumn, from, to, onlyLower, isUpper),
    substituteColumns: (x: Uint32Array, lower: Uint32Array, firstRow: number, endRow: number, firstColumn: number, endColumn: number): void => void wasm.substituteColumns(x.byteOffset, lower.byteOffset, firstRow, endRow, firstColumn, endColumn),
    factorBlock: (lower: Uint32Array, from: number, to: number): number => wasm.factorBlock(lower.byteOffset, from, to),
    setTransposed: (out: Uint32Array, a: Uint32Array, rows: number, columns: number, onlyLower: number): void => void wasm.setTransposed(out.byteOffset, a.byteOffset, rows, columns, onlyLower),
    addMultiple: (out: Series, factor: number, a: Series, from: number, to: number): void => void wasm.addMultiple(out.byteOffset, factor, a.byteOffset, from, to),
    updateAndMultiply: (product: Series, a: Uint32Array, size: number, u: Series, w: Series, v: Series): void => void wasm.updateAndMultiply(product.byteOffset, a.byteOffset, size, u.byteOffset, w.byteOffset, v.byteOffset),
    reflectStrip: (strip: Series, axes: Uint32Array, size: number): void => void wasm.reflectStrip(strip.byteOffset, axes.byteOffset, size),
    rotateStrip: (strip: Series, rotations: Series, sweeps: Uint32Array, count: number): void => void wasm.rotateStrip(strip.byteOffset, rotations.byteOffset, sweeps.byteOffset, count),
    fill: (out: Series, value: number, from: number, to: number): void => void wasm.fill(out.byteOffset, value, from, to),
    setAffine: (out: Series, factor: number, a: Series, constant: number, from: number, to: number): void => void wasm.setAffine(out.byteOffset, factor, a.byteOffset, constant, from, to),
    setWhereKnown: (out: Series, factor: number, a: Series, constant: number, from: number, to: number): void => void wasm.setWhereKnown(out.byteOffset, factor, a.byteOffset, constant, from, to),
    setSum: (out: Series, a: Series, factor: number, b: Series, from: number, to: number): void => void wasm.setSum(out.byteOffset, a.byteOffset, factor, b.byteOffset, from, to),
    setLeadingSum: (out: Series, a: Series, lead: number, factor: number, b: Series, from: number, to: number): void => void wasm.setLeadingSum(out.byteOffset, a.byteOffset, lead, factor, b.byteOffset, from, to),
    setProduct: (out: Series, factor: number, a: Series, b: Series, from: number, to: number): void => void wasm.setProduct(out.byteOffset, factor, a.byteOffset, b.byteOffset, from, to),
    addProduct: (out: Series, factor: number, a: Series, b: Series, from: number, to: number): void => void wasm.addProduct(out.byteOffset, factor, a.byteOffset, b.byteOffset, from, to),
    setReciprocal: (out: Series, a: Series, from: number, to: number): void => void wasm.setReciprocal(out.byteOffset, a.byteOffset, from, to),
    copy: (out: Series, a: Series, from: number, to: number): void => void wasm.copy(out.byteOffset, a.byteOffset, from, to),
    observe: (precision: Series, linear: Series, measure: Series, bias: number, variance: number, from: number, to: number): void => void wasm.observe(precision.byteOffset, linear.byteOffset, measure.byteOffset, bias, variance, from, to),
    addMeasures: (path: Address<'Path'>, measure: Series, current: Series, bias: number, variance: number, from: number, to: number): void => void wasm.addMeasures(path, measure.byteOffset, current.byteOffset, bias, variance, from, to),
    condition: (path: Address<'Path'>, precision: Series, linear: Series, level: number, persistence: number, variance: number, startWeight: number, from: number, to: number): number => wasm.condition(path, precision.byteOffset, linear.byteOffset, level, persistence, variance, startWeight, from, to),
  };
}
