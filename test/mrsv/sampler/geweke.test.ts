import { describe, expect, it } from 'vitest';
import { GEWEKE_LIMIT } from '../../support/geweke.ts';
import { mrsvGeweke } from '../../support/mrsv-geweke.ts';
import { smallModels } from '../../support/small-models.ts';

describe('the sampler leaves the joint distribution invariant', () => {
  it.each(smallModels)('$name', (entry) => {
    const worst = mrsvGeweke(entry, 1);
    expect(worst.z, worst.name).toBeLessThan(GEWEKE_LIMIT);
  });
});
