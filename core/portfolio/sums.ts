import { sum } from '../numerics/lists.ts';

export const grossOf = (values: readonly number[]) => sum(values.map(Math.abs));
