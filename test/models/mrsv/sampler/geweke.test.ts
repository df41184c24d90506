import { describe, expect, it } from 'vitest';
import { GEWEKE_LIMIT } from '../../../support/geweke.ts';
import { mrsvGeweke } from '../../../support/mrsv-geweke.ts';
import { smallModels } from '../../../support/small-models.ts';

describe('the sampler leaves the joint distribution invariant', () => {
  it.each(smallModels)('$name', (entry) => {
    const quick = mrsvGeweke(entry, 1);
    // Thousands of statistics can raise a false alarm. Six times the chains clears one, but makes a bias 2.4 times as plain.
    const worst = quick.z < GEWEKE_LIMIT ? quick : mrsvGeweke(entry, 1, 720);
    expect(worst.z, worst.name).toBeLessThan(GEWEKE_LIMIT);
  });
});
