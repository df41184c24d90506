// The kernels that TypeScript may call. `npm run kernels` compiles them and writes their bindings.
export { drawComponents, filterComponents } from './components';
export { drawCorrelationBlocks } from './correlation-blocks';
export { decomposeDays, rebuildDays } from './correlation-matrices';
export { acceptPair, pairLogRatio, turnToPair } from './correlation-row';
export * from './dense';
export * from './dense-eigen';
export * from './elementwise';
export { setExp } from './exp';
export { expandLine, lineLogRatio } from './log-scale';
export {
  drawReturnKinds,
  lowerLastingParts,
  observeOwnParts,
  sumLastingParts,
  sumOverAssets,
  sumWeightedVariances,
} from './log-variances';
export { fillNormal, seed, zigguratAddress } from './normals';
export * from './process';
export { correlationSlope, differenceMoments, dot, sumOfDays, sumSquaredSteps } from './totals';
export {
  colourPath,
  drawPathBlock,
  integratePath,
  stepPathBlock,
  whitenPath,
  writePathMean,
} from './tridiagonal';
export { addScaled, setInnerProduct, setWeightedSum } from './vectors';
