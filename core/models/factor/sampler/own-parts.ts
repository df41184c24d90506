import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Proposals, StepSizes, Tuning } from '../../../mcmc/proposals.ts';
import { indicesTo, innerProduct, sum } from '../../../numerics/lists.ts';
import { kernels } from '../../../numerics/workspace.ts';
import { normalLogPrior } from '../../sv/prior-densities.ts';
import { LEAST_PHI, phiOf, type Shared, SHARED_PRIORS, varianceOf } from '../model.ts';
import { pathLogDensity } from './autoregression.ts';
import type { Position } from './position.ts';

const MOVED = ['phi', 'ownLasting', 'ownPassing'] as const;

/** A likelihood costs a small part of a sweep, so each sweep tries several steps. */
const STEPS = 4;
const STEP_SIZE = { start: 1.3, least: 0.1, most: 4, target: 0.3 };

/** During burn-in, the shape of the steps is measured afresh after so many sweeps. */
const RESHAPING = 25;
const DIFFERENCE = 0.02;

const lawOf = (shared: Shared) => ({
  phi: phiOf(shared),
  lasting: varianceOf(shared.ownLasting),
  passing: varianceOf(shared.ownPassing),
});

const shifted = (shared: Shared, step: number[]): Shared => ({
  ...shared,
  ...Object.fromEntries(MOVED.map((name, k) => [name, shared[name] + step[k]])),
});

/** Draws φ and the sizes of the assets' own shocks with their paths integrated out, and then those paths. */
export class OwnParts {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly sizes: StepSizes;

  constructor(position: Position, proposals: Proposals) {
    this.position = position;
    this.proposals = proposals;
    this.sizes = proposals.stepSizes('own parts', 1, STEP_SIZE);
  }

  /** Gives the kernels the book's part, and merges the data. */
  observe(): void {
    const { common, book, record } = this.position;
    for (let t = 0; t < common.length; t++) common[t] = book.lasting[t] + book.passing[t] + book.day[t];
    kernels.observeOwnParts(record);
  }

  /** Up to a constant. φ also governs the book's lasting path, which is held. */
  logDensity(shared: Shared): number {
    const { own, book, target } = this.position;
    const bookLaw = {
      phi: phiOf(shared),
      variance: varianceOf(shared.bookLasting),
      leverage: shared.lastingLeverage,
    };
    return (
      own.logLikelihood(lawOf(shared)) +
      pathLogDensity(book.lasting, bookLaw, target.market) +
      sum(MOVED.map((name) => normalLogPrior(shared[name], SHARED_PRIORS[name])))
    );
  }

  /** A root of the inverse curvature, by finite differences, and never wider than the priors. */
  private measureShape(): number[][] {
    const at = (a: number, b: number, signA: number, signB: number) => {
      const step = MOVED.map((_, k) => DIFFERENCE * (signA * Number(k === a) + signB * Number(k === b)));
      return this.logDensity(shifted(this.position.shared, step));
    };
    const curvature = Matrix.zeros(MOVED.length, MOVED.length);
    for (const a of indicesTo(MOVED.length)) {
      for (const b of indicesTo(a + 1)) {
        const value =
          (at(a, b, 1, -1) + at(a, b, -1, 1) - at(a, b, 1, 1) - at(a, b, -1, -1)) / (2 * DIFFERENCE) ** 2;
        curvature.set(a, b, value).set(b, a, value);
      }
    }
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(curvature, {
      assumeSymmetric: true,
    });
    const least = 1 / SHARED_PRIORS.phi.variance;
    const deviations = realEigenvalues.map((value) => 1 / Math.sqrt(Math.max(Math.abs(value), least)));
    return eigenvectorMatrix.mulRowVector(deviations).to2DArray();
  }

  draw(sweep: number): void {
    const { position, proposals, sizes } = this;
    const { random } = proposals;
    const tuning: Tuning & { ownShape?: number[][] } = proposals.tuning;
    this.observe();
    if (!tuning.ownShape || (proposals.learningRate > 0 && sweep % RESHAPING === 0))
      tuning.ownShape = this.measureShape();
    let density = this.logDensity(position.shared);
    let accepted = 0;
    for (let n = 0; n < STEPS; n++) {
      const white = MOVED.map(() => sizes.at(0) * proposals.step());
      const proposed = shifted(
        position.shared,
        tuning.ownShape.map((row) => innerProduct(row, white)),
      );
      const proposedDensity = phiOf(proposed) > LEAST_PHI ? this.logDensity(proposed) : -Infinity;
      if (!proposals.accepts(proposedDensity - density)) continue;
      [position.shared, density] = [proposed, proposedDensity];
      accepted++;
    }
    sizes.adapt(0, accepted, STEPS);
    position.own.draw(lawOf(position.shared), random);
  }
}
