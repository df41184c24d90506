import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Proposals, StepSizes, Tuning } from '../../../mcmc/proposals.ts';
import { indicesTo, innerProduct, sum } from '../../../numerics/lists.ts';
import { normalLogPrior } from '../../sv/prior-densities.ts';
import { LEAST_PHI, phiOf, type Shared, SHARED_PRIORS } from '../model.ts';

const STEP_SIZE = { start: 1.2, least: 0.1, most: 4, target: 0.3 };

/** During burn-in, the shape of the steps is measured afresh after so many sweeps. */
const RESHAPING = 25;
/** In prior deviations. */
const DIFFERENCE = 0.03;

/** Of the shared parameters, up to a constant. */
type LogLikelihood = (shared: Shared) => number;

/** Metropolis steps for some of the shared parameters, shaped like their conditional law. */
export class SharedWalk {
  private readonly key: string;
  private readonly names: readonly (keyof Shared)[];
  private readonly logLikelihood: LogLikelihood;
  private readonly proposals: Proposals;
  private readonly sizes: StepSizes;

  constructor(
    key: string,
    names: readonly (keyof Shared)[],
    logLikelihood: LogLikelihood,
    proposals: Proposals,
  ) {
    [this.key, this.names, this.logLikelihood, this.proposals] = [key, names, logLikelihood, proposals];
    this.sizes = proposals.stepSizes(key, 1, STEP_SIZE);
  }

  /** Up to a constant. */
  logDensity(shared: Shared): number {
    return (
      this.logLikelihood(shared) +
      sum(this.names.map((name) => normalLogPrior(shared[name], SHARED_PRIORS[name])))
    );
  }

  /** By so many prior deviations. */
  private shifted(shared: Shared, step: number[]): Shared {
    const moved = { ...shared };
    this.names.forEach((name, k) => (moved[name] += step[k] * Math.sqrt(SHARED_PRIORS[name].variance)));
    return moved;
  }

  /** A root of the inverse curvature, by finite differences, and never wider than the priors. */
  private shapeAt(shared: Shared): number[][] {
    const { length } = this.names;
    const at = (a: number, b: number, signA: number, signB: number) => {
      const step = indicesTo(length).map(
        (k) => DIFFERENCE * (signA * Number(k === a) + signB * Number(k === b)),
      );
      return this.logDensity(this.shifted(shared, step));
    };
    const curvature = Matrix.zeros(length, length);
    for (const a of indicesTo(length)) {
      for (const b of indicesTo(a + 1)) {
        const value =
          (at(a, b, 1, -1) + at(a, b, -1, 1) - at(a, b, 1, 1) - at(a, b, -1, -1)) / (2 * DIFFERENCE) ** 2;
        curvature.set(a, b, value).set(b, a, value);
      }
    }
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(curvature, {
      assumeSymmetric: true,
    });
    const deviations = realEigenvalues.map((value) => 1 / Math.sqrt(Math.max(Math.abs(value), 1)));
    return eigenvectorMatrix.mulRowVector(deviations).to2DArray();
  }

  walk(from: Shared, steps: number, sweep: number): Shared {
    const { proposals, sizes, key } = this;
    const tuning: Tuning & { shapes?: Record<string, number[][] | undefined> } = proposals.tuning;
    const shapes = (tuning.shapes ??= {});
    if (proposals.learningRate > 0 && sweep % RESHAPING === 0) shapes[key] = undefined;
    const shape = (shapes[key] ??= this.shapeAt(from));
    let [shared, density, accepted] = [from, this.logDensity(from), 0];
    for (let n = 0; n < steps; n++) {
      const white = shape.map(() => sizes.at(0) * proposals.step());
      const proposed = this.shifted(
        shared,
        shape.map((row) => innerProduct(row, white)),
      );
      const proposedDensity = phiOf(proposed) > LEAST_PHI ? this.logDensity(proposed) : -Infinity;
      if (!proposals.accepts(proposedDensity - density)) continue;
      [shared, density] = [proposed, proposedDensity];
      accepted++;
    }
    sizes.adapt(0, accepted, steps);
    return shared;
  }
}
