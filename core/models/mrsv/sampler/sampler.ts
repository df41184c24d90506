import { CorrelationDays } from '../blocks/correlation-days.ts';
import { drawCorrelationLaws } from '../blocks/correlation-law.ts';
import { CorrelationPass } from '../blocks/correlation-pass.ts';
import { CorrelationScale } from '../blocks/correlation-scale.ts';
import { LevelShift } from '../blocks/level-shift.ts';
import { Mean } from '../blocks/mean.ts';
import { drawCorrelationMeasurement, drawVarianceMeasurement } from '../blocks/measurement.ts';
import { drawTransitionParameters } from '../blocks/transition-parameters.ts';
import { VolatilityDays } from '../blocks/volatility-days.ts';
import { VolatilityLevel } from '../blocks/volatility-level.ts';
import { VolatilityNoise } from '../blocks/volatility-noise.ts';
import type { Position } from './position.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';

/** Tomorrow's forecast rests on this many days at the end of the paths. */
export const RECENT_DAYS = 32;

/** Successive draws of the last h that fall on opposite sides halve the variance of their mean. */
const RECENT_CORRELATION = -0.6;

/** A move that leaves the posterior invariant. */
export interface Block {
  name: string;
  /** It runs once in this many sweeps; those that mix fast or cost much run less often. */
  every: number;
  draw(): void;
}

/** The blocks of one chain, in the order of a sweep. */
export class Sampler {
  readonly blocks: Block[];
  private readonly position: Position;
  private readonly correlationDays: CorrelationDays;
  private readonly volatilityDays: VolatilityDays;

  constructor(position: Position, proposals: Proposals) {
    const { days } = position;
    const pass = new CorrelationPass(position, proposals);
    const correlationScale = new CorrelationScale(position, proposals, pass);
    const levelShift = new LevelShift(position, proposals);
    const volatilityLevel = new VolatilityLevel(position, proposals);
    const mean = new Mean(position, proposals);
    this.position = position;
    this.correlationDays = new CorrelationDays(position, proposals, pass);
    this.volatilityDays = new VolatilityDays(position, proposals);
    const volatilityNoise = new VolatilityNoise(position, proposals, this.volatilityDays.line);
    const volatility = [
      { name: 'h', every: 1, draw: () => this.volatilityDays.draw(0, days) },
      { name: 'xi and sigmaU', every: 1, draw: () => drawVarianceMeasurement(position, proposals) },
      { name: 'law of h', every: 1, draw: () => drawTransitionParameters(position, proposals) },
    ];
    this.blocks = [
      { name: 'g', every: 1, draw: () => this.correlationDays.draw(0, days) },
      { name: 'sigmaZeta with g', every: 2, draw: () => correlationScale.draw() },
      { name: 'law of g', every: 1, draw: () => drawCorrelationLaws(position, proposals) },
      { name: 'delta and sigmaV', every: 1, draw: () => drawCorrelationMeasurement(position, proposals) },
      { name: 'level shift', every: 2, draw: () => levelShift.draw() },
      { name: 'level of h', every: 3, draw: () => volatilityLevel.draw() },
      // It mixes fast, but a refresh has so few sweeps that the forecast mean needs a new draw from each.
      { name: 'm and missing returns', every: 1, draw: () => mean.draw() },
      { name: 'sigmaU with h', every: 3, draw: () => volatilityNoise.draw() },
      // φ, σ_u and Ψ mix slowest, and their blocks are cheap.
      ...volatility,
      ...volatility,
    ];
  }

  sweep(number: number): void {
    for (const block of this.blocks) if (number % block.every === 0) block.draw();
  }

  /** Redraws g and h on the last days alone, at a small share of a sweep's cost. */
  sweepRecent(recentDays = RECENT_DAYS): void {
    const { days } = this.position;
    const from = Math.max(days - recentDays, 0);
    this.correlationDays.draw(from, days);
    this.volatilityDays.draw(from, days, RECENT_CORRELATION);
  }
}
