import { labelOf, variantOf } from './mrsv/variants.ts';

const LABELS = new Map([
  ['mrsv-plus', 'MRSV-plus'],
  ['crsv', 'CRSV'],
  ['dcc', 'DCC-GARCH'],
  ['heavy', 'HEAVY'],
  ['har', 'HAR'],
  ['ewma', 'EWMA (RiskMetrics)'],
]);

/** A model's name for people. It stands apart from the models so that the window can name one without loading it. */
export function modelLabel(id: string): string {
  const variant = variantOf(id);
  return variant ? labelOf(variant) : (LABELS.get(id) ?? id);
}
