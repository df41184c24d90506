import type { Proposals } from '../../../mcmc/proposals.ts';
import type { Random } from '../../../numerics/random.ts';
import { kernels } from '../../../numerics/workspace.ts';
import { phiOf, type Shared, varianceOf } from '../model.ts';
import { bookLogDensity } from './autoregression.ts';
import type { Position } from './position.ts';
import { SharedWalk } from './shared-walk.ts';

/** A likelihood costs a small part of a sweep, so each sweep tries several steps. */
const STEPS = 3;

const lawOf = (shared: Shared) => ({
  phi: phiOf(shared),
  lasting: varianceOf(shared.ownLasting),
  passing: varianceOf(shared.ownPassing),
});

/** Draws φ and the sizes of the assets' own shocks with their paths integrated out, and then those paths. */
export class OwnParts {
  readonly parameters: SharedWalk;
  private readonly position: Position;
  private readonly random: Random;

  constructor(position: Position, proposals: Proposals) {
    const { own, book, target } = position;
    // φ also governs the book's lasting path, which is held.
    const logLikelihood = (shared: Shared) =>
      own.logLikelihood(lawOf(shared)) + bookLogDensity(book.lasting, shared, target.market);
    this.parameters = new SharedWalk(
      'own parts',
      ['phi', 'ownLasting', 'ownPassing'],
      logLikelihood,
      proposals,
    );
    this.position = position;
    this.random = proposals.random;
  }

  /** Gives the kernels the book's part, and merges the data. */
  observe(): void {
    const { common, book, record } = this.position;
    for (let t = 0; t < common.length; t++) common[t] = book.lasting[t] + book.passing[t] + book.day[t];
    kernels.observeOwnParts(record);
  }

  draw(sweep: number): void {
    const { position } = this;
    this.observe();
    position.shared = this.parameters.walk(position.shared, STEPS, sweep);
    position.own.draw(lawOf(position.shared), this.random);
  }
}
