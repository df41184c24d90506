import { expect, it } from 'vitest';
import { modelLabel } from '../../core/models/format.ts';
import { modelChoices } from '../../core/models/registry.ts';

it('names every model as the registry does, and those that it does not list', () => {
  for (const { id, label } of modelChoices) {
    expect(modelLabel(id)).toBe(label);
    expect(label).not.toBe(id);
  }
  expect(['mrsv-plus', 'mrsv-l3-c-const'].map(modelLabel)).toEqual([
    'MRSV-plus',
    'MRSV-L3-C (constant mean)',
  ]);
});
