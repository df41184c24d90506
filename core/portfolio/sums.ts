export const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);
export const grossOf = (values: readonly number[]) => sum(values.map(Math.abs));

/** A fraction as a percentage, for a sentence. */
export const asPercent = (fraction: number) => `${Number((100 * fraction).toPrecision(4))}%`;
