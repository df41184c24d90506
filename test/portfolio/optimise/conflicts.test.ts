import { expect, test } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { optimise } from '../../../core/portfolio/optimise/optimise.ts';
import { marketOf } from './problems.ts';

const market = {
  ...marketOf(9, 1),
  mean: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09],
  current: [0.6, 0.4, 0, 0, 0, 0, 0, 0, 0],
};
const target = { objective: { kind: 'target-return', targetReturn: 0.2 } };

test.each(
  [
    [{ maxWeight: 0.1 }, '9 assets capped at 10% reach only 90%'],
    [{ maxWeight: 0.12, excluded: ['A1'] }, '8 assets capped at 12% reach only 96%'],
    [{ maxWeight: 0.1, assetBounds: [{ asset: 'A1', max: 0.15 }] }, 'The caps of 9 assets reach only 95%'],
    [{ minWeight: 0.12 }, '9 assets with a floor of 12% need 108%'],
    [{ minWeight: 0.3, maxWeight: 0.2 }, 'The floor of 30% on A1 is above its cap of 20%'],
    [
      { groupBounds: [{ group: 'Odd', min: 0.5, max: 0.4 }] },
      'The floor of 50% on the group Odd is above its cap of 40%',
    ],
    [
      { maxWeight: 0.15, groupBounds: [{ group: 'First', min: 0.5 }] },
      '3 assets capped at 15% reach only 45%, short of the floor of 50% on the group First',
    ],
    [
      { minWeight: 0.1, groupBounds: [{ group: 'First', max: 0.2 }] },
      'need 30%, more than the cap of 20% on the group First',
    ],
    [
      { excluded: ['A1', 'A2', 'A3'], groupBounds: [{ group: 'First', min: 0.1 }] },
      'No asset is left to meet the floor of 10%',
    ],
    [
      {
        longOnly: true,
        maxGross: 2,
        groupBounds: [
          { group: 'Odd', max: 0.3 },
          { group: 'Even', max: 0.4 },
          { group: 'First', max: 0.9 },
        ],
      },
      'No weights meet the cap of 30% on the group Odd together with full investment and the cap of 40% on the group Even. The group must come to at least 60%.',
    ],
    [
      { maxGross: 0.8 },
      'cap of 80% together with full investment. The least gross exposure that would do is 100%.',
    ],
    [
      { maxGross: 1.1, assetBounds: [{ asset: 'A1', max: -0.2 }] },
      'The least gross exposure that would do is 140%.',
    ],
    [{ excluded: market.assets }, 'Every asset is excluded (9 of 9)'],
    [{ maxWeight: 0.25, maxTurnover: 0.1 }, 'The least turnover that would do is 100%.'],
    [
      { excluded: ['A2'], maxTurnover: 0.1 },
      'together with the exclusion of A2. The least turnover that would do is 80%.',
    ],
    [{ maxGross: 0.5, maxWeight: 0.25, maxTurnover: 0.1 }, 'other constraints conflict as well'],
    [
      { longOnly: true },
      'The best reachable return is 0.09% a day. Loosen one of these. Long only borrows no cash',
      target,
    ],
    [{ maxGross: 2 }, 'The best reachable return is 0.175% a day.', target],
    [
      {},
      'Every forecast mean equals the risk-free rate',
      { ...target, mean: market.mean.map(() => market.rate) },
    ],
    [{ maxTurnover: 0.1 }, 'A turnover cap is measured from current holdings', { current: null }],
    [{ costBps: 5 }, 'Trading costs are measured from current holdings', { current: null }],
    [{ excluded: ['B'] }, '"B", but the portfolio has no such asset'],
    [{ assetBounds: [{ asset: 'B', max: 1 }] }, '"B", but the portfolio has no such asset'],
    [
      { groupBounds: [{ group: 'Tech', max: 1 }] },
      '"Tech", but the portfolio has no such group. Choose from Odd, Even, First.',
    ],
  ].map(([constraints, message, changes]) => ({ constraints, message, changes })),
)('$message', async ({ constraints, message, changes }) => {
  const error = await optimise({ ...market, constraints, ...changes }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test('limits that can only just be met are met', async () => {
  const { weights } = await optimise({ ...market, constraints: { maxWeight: 1 / 9 } });
  expect(weights).toEqual(market.assets.map(() => 1 / 9));
});

test.each(['minimum-variance', 'equal-risk'])(
  'the turnover that a refusal names does for %s',
  async (kind) => {
    const problem = { ...marketOf(30, 2), objective: { kind } };
    const solve = (maxTurnover) => optimise({ ...problem, constraints: { maxWeight: 0.04, maxTurnover } });
    const { message } = await solve(0).catch((thrown) => thrown);
    const least = Number(/would do is ([\d.]+)%/.exec(message)[1]) / 100;
    expect((await solve(least)).binding.join()).toContain('turnover');
    await expect(solve(least * 0.999)).rejects.toThrow('least turnover');
  },
);
