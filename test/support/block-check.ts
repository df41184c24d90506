import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { logJointDensity } from './mrsv/density.ts';
import { Position } from '../../core/models/mrsv/sampler/position.ts';
import { Random } from '../../core/numerics/random.ts';
import { inWorkspace } from '../../core/numerics/workspace.ts';
import { drawJoint, smallModels } from './small-models.ts';

/**
 * A test per variant, run on random states. `density(change)` is the plain joint density at the position's
 * state, after `change` has altered a copy of it.
 */
export function onRandomStates(title, check, applies = (_model, _name) => true) {
  it.each(smallModels.filter(({ model, name }) => applies(model, name)))(`${title}: $name`, (entry) => {
    const property = fc.property(fc.nat(), (seed) =>
      inWorkspace(() => {
        const random = new Random(seed);
        const { model } = entry;
        const { state, data } = drawJoint(entry, random);
        const position = new Position(model, data, state);
        const density = (change = (_state) => {}, under = model) => {
          const changed = position.saveState();
          change(changed);
          return logJointDensity(under, data, changed);
        };
        check({ model, data, position, random, density });
      }),
    );
    fc.assert(property, { seed: 1, numRuns: 6 });
  });
}

export function expectSame(actual, expected) {
  if (expected === -Infinity) expect(actual).toBe(-Infinity);
  else expect(Math.abs(actual - expected)).toBeLessThan(1e-7 * (1 + Math.abs(expected)));
}

export function gaussianExponent({ precision, linear }, values) {
  const column = Matrix.columnVector([...values]);
  return column.dot(Matrix.columnVector([...linear])) - column.dot(new Matrix(precision).mmul(column)) / 2;
}

/** A GaussianPath as a dense precision and linear term. */
export function denseOf({ diagonal, coupling, linear }) {
  const precision = Matrix.diag([...diagonal]);
  for (let t = 1; t < diagonal.length; t++) precision.set(t, t - 1, coupling).set(t - 1, t, coupling);
  return { precision, linear: [...linear] };
}

export const normalExponent = ({ mean, variance }, value) => -((value - mean) ** 2) / (2 * variance);

export const inverseGammaExponent = ({ n, d }, value) => -(n / 2 + 1) * Math.log(value) - d / (2 * value);

/** `claim` and `truth` are log densities of one value: they must differ by the same constant at two points. */
export function expectProportional(claim, truth, [one, other]) {
  expectSame(claim(one) - claim(other), truth(one) - truth(other));
}

export const twice = (make) => [make(), make()];
