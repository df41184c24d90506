import type { Law, NoisyProcess } from './process.ts';
import type { StepSizes, Proposals } from '../../mcmc/proposals.ts';

interface Coordinate {
  /** Moves the law by `step` on this coordinate's unbounded scale. */
  move(law: Law, step: number): Law;
  start: number;
}

const VARIANCE: Coordinate = {
  move: (law, step) => ({ ...law, variance: law.variance * Math.exp(step) }),
  start: 0.7,
};
const PERSISTENCE: Coordinate = {
  move: (law, step) => ({ ...law, persistence: Math.tanh(Math.atanh(law.persistence) + step) }),
  start: 0.5,
};
const LEVEL: Coordinate = { move: (law, step) => ({ ...law, level: law.level + step }), start: 0.1 };

const STEPS_PER_COORDINATE = 3;

/**
 * Metropolis steps on a process's law with its path integrated out. Given the path, a law can barely move.
 * The steps pick their coordinate at random, so the walk as a whole is reversible and can serve as a proposal.
 */
export class LawWalk {
  private readonly process: NoisyProcess;
  private readonly proposals: Proposals;
  private readonly coordinates: (Coordinate & { stepSizes: StepSizes; tried: number; accepted: number })[];

  constructor(name: string, count: number, process: NoisyProcess, proposals: Proposals) {
    const coordinates = process.family.dynamics === 'ar1' ? [VARIANCE, PERSISTENCE, LEVEL] : [VARIANCE];
    this.process = process;
    this.proposals = proposals;
    this.coordinates = coordinates.map((coordinate, n) => ({
      ...coordinate,
      stepSizes: proposals.stepSizes(`${name}${n}`, count, {
        start: coordinate.start,
        least: 1e-3,
        most: 5,
        target: 0.3,
      }),
      tried: 0,
      accepted: 0,
    }));
  }

  /**
   * Walks from `law`, whose `logMarginal` is given, on that marginal times variance^tilt.
   * Returns the same object if no step was accepted.
   */
  walk(index: number, law: Law, logMarginal: number, tilt = 0): Law {
    const { proposals, coordinates } = this;
    let logTarget = logMarginal + this.logJacobian(law) + tilt * Math.log(law.variance);
    for (const coordinate of coordinates) coordinate.tried = coordinate.accepted = 0;
    for (let n = 0; n < STEPS_PER_COORDINATE * coordinates.length; n++) {
      const coordinate = coordinates[proposals.random.integer(coordinates.length)];
      const proposal = coordinate.move(law, coordinate.stepSizes.at(index) * proposals.step());
      const proposed =
        this.process.logMarginal(proposal) + this.logJacobian(proposal) + tilt * Math.log(proposal.variance);
      coordinate.tried++;
      if (proposals.accepts(proposed - logTarget)) {
        coordinate.accepted++;
        law = proposal;
        logTarget = proposed;
      }
    }
    return law;
  }

  /** Tunes the steps on the last walk, which counts for nothing unless its end was `kept`. */
  adapt(index: number, kept: boolean): void {
    for (const { stepSizes, accepted, tried } of this.coordinates)
      stepSizes.adapt(index, kept ? accepted : 0, tried);
  }

  private logJacobian({ variance, persistence }: Law): number {
    return Math.log(this.process.family.dynamics === 'ar1' ? variance * (1 - persistence ** 2) : variance);
  }
}
