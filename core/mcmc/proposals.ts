import { type Span, spansOf } from '../numerics/thread-team.ts';
import { Overrelaxation } from '../numerics/overrelaxation.ts';
import type { Random } from '../numerics/random.ts';

/**
 * The proposals' sizes, and any fields that a block adds of its own. They adapt during burn-in only,
 * so the draws that count come from one fixed kernel.
 */
export interface Tuning {
  /** Per kind of move: the log size of each of its proposals. */
  logSizes: Record<string, number[]>;
}

export interface StepSizeLimits {
  start: number;
  least: number;
  most: number;
  /** The acceptance rate to aim for. */
  target: number;
}

/** The sizes of one kind of proposal, one for each series that it moves. */
export interface StepSizes {
  at(index: number): number;
  adapt(index: number, accepted: number, tried: number): void;
}

/** The randomness and the tuning that all of a chain's blocks share. */
export class Proposals {
  readonly random: Random;
  readonly tuning: Tuning;
  /** Zero freezes every step size. */
  learningRate = 0;

  constructor(random: Random, tuning: Tuning = { logSizes: {} }) {
    this.random = random;
    this.tuning = tuning;
  }

  /** The Metropolis test. A ratio that is NaN is refused. */
  accepts(logRatio: number): boolean {
    return logRatio >= 0 || Math.log(this.random.uniform()) < logRatio;
  }

  /** A symmetric step that is rarely short (Yang and Rodríguez's Bactrian), so no evaluation is wasted. */
  step(): number {
    return (this.random.uniform() < 0.5 ? -0.95 : 0.95) + 0.31 * this.random.normal();
  }

  /** Plain draws during burn-in and now and then after it: only they return at once from far in a tail. */
  overrelaxation(): Overrelaxation {
    const isPlain = this.learningRate > 0 || this.random.uniform() < 0.1;
    return new Overrelaxation(this.random, isPlain ? 0 : -0.9);
  }

  stepSizes(name: string, count: number, { start, least, most, target }: StepSizeLimits): StepSizes {
    const logSizes = (this.tuning.logSizes[name] ??= new Array<number>(count).fill(Math.log(start)));
    return {
      at: (index) => Math.exp(logSizes[index]),
      adapt: (index, accepted, tried) => {
        if (this.learningRate === 0 || tried === 0) return;
        const moved = logSizes[index] + this.learningRate * (accepted / tried - target);
        logSizes[index] = Math.min(Math.max(moved, Math.log(least)), Math.log(most));
      },
    };
  }

  /** Cuts the days into blocks of about `length`, at a random offset. */
  blocksOf(from: number, to: number, length: number): Span[] {
    const stride = Math.round(length);
    return spansOf(from, to, stride, from - this.random.integer(stride));
  }
}
