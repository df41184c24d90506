export { drawCorrelationBlocks } from './correlation-blocks';
export { decomposeDays, rebuildDays } from './correlation-matrices';
export { acceptPair, pairBound, pairLogRatio, turnToPair } from './correlation-row';
export * from './elementwise';
export * from './exp';
export { expandLine, lineLogRatio } from './log-scale';
export { fillNormal, seed, truncatedNormal, zigguratAddress } from './normals';
export * from './process';
export { correlationSlope, differenceMoments, dot, squaredSteps, sum } from './totals';
export {
  colourPath,
  dayMean,
  drawPathBlock,
  integratePath,
  stepPathBlock,
  whitenPath,
  writePathMean,
} from './tridiagonal';
export { addScaled, setInnerProduct, setWeightedSum } from './vectors';
