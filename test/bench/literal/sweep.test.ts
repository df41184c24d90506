import { expect, it } from 'vitest';
import { Random } from '../../../core/numerics/random.ts';
import { GEWEKE_LIMIT } from '../../support/geweke.ts';
import { sweepGeweke } from '../../support/mrsv-geweke.ts';
import { drawJoint, smallModel } from '../../support/small-models.ts';
import { literalSweep } from './sweep.ts';

const entry = smallModel('L1-S');

it('leaves the joint distribution invariant', () => {
  const random = new Random(1);
  const worst = sweepGeweke(entry, random, ({ state, data }) => {
    literalSweep(entry.model, data, state, random);
    return { state, data };
  });
  expect(worst.z, worst.name).toBeLessThan(GEWEKE_LIMIT);
});

// A step that never moved would be invariant too.
it('moves every path and every parameter', () => {
  const random = new Random(2);
  const { state, data } = drawJoint(entry, random);
  const drawn = ({ h, g, m, parameters: { mu, phi, psi, lambda, x, w, ...laws } }) => [
    ...[...h, ...g, ...m].flatMap((path) => [...path]),
    ...[mu, phi, psi, lambda, x.bias, x.variance, w.bias, w.variance, laws.m.variance, laws.g.variance].flat(
      2,
    ),
  ];
  const before = drawn(state);
  for (let sweep = 0; sweep < 50; sweep++) literalSweep(entry.model, data, state, random);
  expect(drawn(state).filter((value, n) => value === before[n] || !Number.isFinite(value))).toEqual([]);
});

it.each([
  ['L2-S', /MRSV-L1-S alone/],
  ['missing data', /complete data/],
])('refuses %s', (name, message) => {
  const random = new Random(3);
  const { state, data } = drawJoint(smallModel(name), random);
  expect(() => literalSweep(smallModel(name).model, data, state, random)).toThrow(message);
});
