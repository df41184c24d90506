export * from './elementwise';
export * from './exp';
export * from './leading-eigen';
export * from './regression';
export * from './threes';
export * from './tridiagonal';
