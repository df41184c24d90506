export { pairBound } from '../../core/numerics/assembly/correlation-row';
export { seed, truncatedNormal } from '../../core/numerics/assembly/normals';
export { dayMean } from '../../core/numerics/assembly/tridiagonal';
