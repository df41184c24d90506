import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { LevelShift } from '../../../../core/models/mrsv/blocks/level-shift.ts';
import { ShiftGeometry } from '../../../../core/models/mrsv/blocks/shift-geometry.ts';
import { Proposals } from '../../../../core/mcmc/proposals.ts';
import { pairsOf } from '../../../../core/numerics/pairs.ts';
import { Random } from '../../../../core/numerics/random.ts';
import { expectSame, onRandomStates } from '../../../support/block-check.ts';
import { drawMany } from '../../../support/laws.ts';

const randomLevels = ({ assets, pairs }, size, random) => ({
  h: drawMany(assets, () => size * random.normal()),
  g: drawMany(pairs.length, () => size * random.normal()),
});
const flat = ({ h, g }) => Matrix.columnVector([...h, ...g]);

describe('the level shift', () => {
  onRandomStates('changes the joint density by what it claims', ({ model, position, random, density }) => {
    const block = new LevelShift(position, new Proposals(random));
    const [claimed, before] = [block.evaluate().logDensity, density()];
    const isValid = block.shift(randomLevels(model, 0.2, random));
    expectSame(isValid ? block.evaluate().logDensity - claimed : -Infinity, density() - before);
  });

  onRandomStates(
    "follows the slope of the returns' likelihood",
    ({ model, position, random }) => {
      const block = new LevelShift(position, new Proposals(random));
      block.logPrior = () => 0;
      const by = randomLevels(model, 1e-7, random);
      const before = block.evaluate();
      block.shift(by);
      const change = block.evaluate().logDensity - before.logDensity;
      expect(change / flat(before.gradient).dot(flat(by))).toBeCloseTo(1, 2);
    },
    (model) => model.factors === 0,
  );

  const correlation = [
    [1, 0.6, -0.2],
    [0.6, 1, 0.3],
    [-0.2, 0.3, 1],
  ];
  const pairs = pairsOf(3);
  const geometry = new ShiftGeometry(correlation, pairs, 50);

  it('has a force that is the adjoint of its shift, which makes the step reversible', () => {
    const random = new Random(1);
    const noise = Matrix.rand(3, 3, { random: () => random.normal() });
    const velocity = noise.transpose().add(noise);
    const gradient = randomLevels({ assets: 3, pairs }, 1, random);
    expectSame(
      geometry.forceOf(gradient).mmul(velocity).trace(),
      flat(gradient).dot(flat(geometry.shiftOf(velocity))),
    );
  });

  it('proposes with the inverse Fisher information as covariance', () => {
    const unit = (i, j) => Matrix.zeros(3, 3).set(i, j, 1).set(j, i, 1);
    const slopes = [
      ...[0, 1, 2].map((a) =>
        unit(a, a)
          .mmul(correlation)
          .add(new Matrix(correlation).mmul(unit(a, a)))
          .div(2),
      ),
      ...pairs.map(({ i, j }) => unit(i, j).mul((1 - correlation[i][j] ** 2) / 2)),
    ].map((slope) => inverse(new Matrix(correlation)).mmul(slope));
    const information = new Matrix(slopes.map((a) => slopes.map((b) => (50 / 2) * a.mmul(b).trace())));
    const noiseBasis = [
      ...[0, 1, 2].map((a) => unit(a, a).mul(Math.SQRT2)),
      ...pairs.map(({ i, j }) => unit(i, j)),
    ];
    const shifts = new Matrix(noiseBasis.map((velocity) => flat(geometry.shiftOf(velocity)).to1DArray()));
    expect(shifts.transpose().mmul(shifts).mmul(information).sub(Matrix.eye(6)).norm()).toBeLessThan(1e-10);
  });
});
