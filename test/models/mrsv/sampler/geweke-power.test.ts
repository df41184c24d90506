import { afterEach, describe, expect, it, vi } from 'vitest';
import { LawWalk } from '../../../../core/models/sv/law-walk.ts';
import { LevelShift } from '../../../../core/models/mrsv/blocks/level-shift.ts';
import * as conditionals from '../../../../core/models/mrsv/blocks/transition-conditionals.ts';
import { VolatilityLine } from '../../../../core/models/mrsv/blocks/volatility-line.ts';
import { Position } from '../../../../core/models/mrsv/sampler/position.ts';
import { GEWEKE_LIMIT } from '../../../support/geweke.ts';
import { mrsvGeweke } from '../../../support/mrsv-geweke.ts';
import { smallModel } from '../../../support/small-models.ts';

const drop = (owner, term) => () => vi.spyOn(owner, term).mockReturnValue(0);
const { psiConditional } = conditionals;

const faults = [
  {
    fault: 'g and the levels ignore leverage',
    model: 'L2-S',
    spoil: drop(Position.prototype, 'leverageTerm'),
  },
  { fault: 'h ignores leverage', model: 'L1-S', spoil: drop(VolatilityLine.prototype, 'addLeverage') },
  {
    fault: 'a step in log σ lacks its Jacobian',
    model: 'MRSV',
    spoil: drop(LawWalk.prototype, 'logJacobian'),
  },
  {
    fault: 'the level shift ignores the priors',
    model: 'MRSV',
    spoil: drop(LevelShift.prototype, 'logPrior'),
  },
  {
    fault: 'Ψ has one degree of freedom too many',
    model: 'MRSV',
    spoil: () =>
      vi.spyOn(conditionals, 'psiConditional').mockImplementation((given) => {
        const right = psiConditional(given);
        return { ...right, degrees: right.degrees + 1 };
      }),
  },
];

describe('the Geweke test fails a sampler that is wrong', () => {
  afterEach(() => vi.restoreAllMocks());

  it.each(faults)('$fault', ({ model, spoil }) => {
    spoil();
    const { z } = mrsvGeweke(smallModel(model), 1);
    expect(z).toBeGreaterThan(GEWEKE_LIMIT);
    expect(z).toBeLessThan(Infinity);
  });
});
