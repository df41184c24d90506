import { describe, expect, it } from 'vitest';
import { volatilityGroups } from '../../../../core/models/mrsv/blocks/group-split.ts';
import { VolatilityLevel } from '../../../../core/models/mrsv/blocks/volatility-level.ts';
import { Proposals } from '../../../../core/mcmc/proposals.ts';
import { VolatilityDays } from '../../../../core/models/mrsv/blocks/volatility-days.ts';
import { VolatilityNoise } from '../../../../core/models/mrsv/blocks/volatility-noise.ts';
import { Position } from '../../../../core/models/mrsv/sampler/position.ts';
import { Random } from '../../../../core/numerics/random.ts';
import { drawMany } from '../../../support/laws.ts';
import { VolatilityLine } from '../../../../core/models/mrsv/blocks/volatility-line.ts';
import { denseOf, expectSame, gaussianExponent, onRandomStates } from '../../../support/block-check.ts';
import { DAYS, drawJoint, smallModel } from '../../../support/small-models.ts';

const SPANS = [
  [0, 2, 3, DAYS],
  [2, 5, DAYS - 1],
  [DAYS - 3, DAYS],
];

describe('the block for h against the joint density', () => {
  onRandomStates('each block along each line', ({ position, random, density }) => {
    const line = new VolatilityLine(position);

    for (const group of volatilityGroups(position)) {
      for (const borders of SPANS) {
        line.open(group, borders[0], borders.at(-1));
        const gaussian = denseOf(line.gaussian);
        const along = (offsets) =>
          density((state) => group.forEach((a) => state.h[a].set(state.h[a].map((h, t) => h + offsets[t]))));
        borders.slice(1).forEach((to, n) => {
          const from = borders[n];
          line.gaussian.drawBlock(line.proposal, line.offset, from, to, random);
          const moved = [...line.offset].map((value, t) => (t >= from && t < to ? line.proposal[t] : value));
          expectSame(
            line.logRatio(from, to) +
              gaussianExponent(gaussian, moved) -
              gaussianExponent(gaussian, line.offset),
            along(moved) - along(line.offset),
          );
          if (random.uniform() < 0.7) line.accept(from, to);
        });
        const expected = along(line.offset);
        line.close(borders[0], borders.at(-1));
        expectSame(density(), expected);
      }
    }
  });

  onRandomStates(
    'scaling σ_u with the errors',
    ({ data, position, random, density }) => {
      const block = new VolatilityNoise(position, new Proposals(random), new VolatilityLine(position));
      for (const asset of position.everyAsset.filter((each) => position.measured.x[each])) {
        const [logFactor, before] = [0.5 * random.normal(), density()];
        const claimed = block.conditional(asset)(logFactor);
        block.scale(asset, logFactor);
        const scaledDirections = 2 + data.x[asset].filter(Number.isFinite).length;
        expectSame(claimed, density() - before + scaledDirections * logFactor);
      }
    },
    (_model, name) => name !== 'MSV',
  );

  onRandomStates('the level of each group', ({ position, random, density }) => {
    const block = new VolatilityLevel(position, new Proposals(random));
    for (const group of volatilityGroups(position)) {
      const [c, logDensity, before] = [random.normal(), block.conditional(group), density()];
      const claimed = logDensity(c) - logDensity(0);
      block.shift(group, c);
      expectSame(claimed, density() - before);
    }
  });
});

it.each([10, 50, 300])('h keeps moving on a day whose return is %i deviations', (size) => {
  const random = new Random(1);
  const entry = smallModel('one asset');
  const { state, data } = drawJoint(entry, random);
  const last = DAYS - 1;
  data.x[0][last] = NaN;
  state.y[0][last] = data.y[0][last] = size * Math.exp(state.h[0][last] / 2);
  const position = new Position(entry.model, data, state);
  const block = new VolatilityDays(position, new Proposals(random));
  const values = drawMany(200, () => {
    block.draw(0, DAYS);
    return position.state.h[0][last];
  });
  expect(new Set(values).size).toBeGreaterThan(120);
});
