import { inverse, Matrix } from 'ml-matrix';
import { biasConditional, type Errors, errorsOf, noiseConditional } from '../sv/measurement.ts';
import type { InverseGammaPrior, NormalPrior } from '../../forecast/priors.ts';
import { drawNormal, drawVariance, normalPosterior, varianceLogPrior } from '../sv/prior-densities.ts';
import { type Family, NoisyProcess } from '../sv/process.ts';
import type { StepSizes, Proposals } from '../../mcmc/proposals.ts';
import { symmetric } from '../../numerics/gaussian.ts';
import { lowerFactor } from '../../numerics/small-matrix.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { newSeries, sumOfDays } from '../../numerics/series.ts';
import type { Measured } from './position.ts';

export interface MeasuredPriors {
  family: Family;
  bias: NormalPrior;
  noise: InverseGammaPrior;
}

const AXES = 3;

/** Evenly spaced in the logarithm, for a persistent series has its information at the lowest frequencies. */
const LOG_SPACING = 0.35;
const FREQUENCIES = indicesTo(24).map((n) => Math.PI * Math.exp(-LOG_SPACING * (n + 0.5)));

const coordinatesOf = ({ law, noise }: Measured) => [
  Math.log(law.variance),
  Math.atanh(law.persistence),
  Math.log(noise),
];

/** Directions of one posterior deviation that are uncorrelated under Whittle's approximation at `point`. */
function axesAt(point: number[], count: number): number[][] {
  const [variance, phi, noise] = [Math.exp(point[0]), Math.tanh(point[1]), Math.exp(point[2])];
  // The identity keeps steps finite where the data say nothing.
  const information = Matrix.eye(AXES).to2DArray();
  for (const frequency of FREQUENCIES) {
    const cosine = Math.cos(frequency);
    const gain = 1 / (1 - 2 * phi * cosine + phi * phi);
    const signal = (variance * gain) / (variance * gain + noise);
    const scores = [signal, 2 * signal * gain * (cosine - phi) * (1 - phi * phi), 1 - signal];
    const weight = (count * frequency * LOG_SPACING) / (2 * Math.PI);
    scores.forEach((a, i) => scores.forEach((b, j) => (information[i][j] += weight * a * b)));
  }
  return inverse(lowerFactor(symmetric(new Matrix(information)).to2DArray())).to2DArray();
}

/** The parameter moves that coefficients and log variances have in common. */
export class MeasuredLaws {
  readonly process: NoisyProcess;
  private readonly priors: MeasuredPriors;
  private readonly proposals: Proposals;
  private readonly list: Measured[];
  /** Of each measure itself. */
  private readonly totals: Errors[];
  /** Where each series' coordinates lay during burn-in, and the axes there. */
  private readonly anchors: number[][];
  private readonly axes: number[][][] = [];
  private readonly stepSizes: StepSizes;

  constructor(name: string, list: Measured[], days: number, priors: MeasuredPriors, proposals: Proposals) {
    const zero = newSeries(days);
    this.process = new NoisyProcess(priors.family, days);
    this.priors = priors;
    this.proposals = proposals;
    this.list = list;
    this.totals = list.map(({ measure }) => errorsOf(measure, zero));
    this.anchors = list.map((_, n) => (proposals.tuning.logSizes[`${name}Anchor${n}`] ??= [-4, 2, -2]));
    this.stepSizes = proposals.stepSizes(`${name}Law`, AXES * list.length, {
      start: 2,
      least: 0.05,
      most: 8,
      target: 0.3,
    });
  }

  /**
   * The log posterior of the walk's coordinates with the path integrated out, given what `process` has been
   * told of it. Leaves `process.posterior` factored.
   */
  logMarginal(index: number, { law, bias, noise }: Measured): number {
    const { count, sum: total, squares } = this.totals[index];
    const misfit = (squares - 2 * bias * total + count * bias * bias) / noise;
    return (
      this.process.logMarginal(law) -
      0.5 * (count * Math.log(noise) + misfit) +
      varianceLogPrior(noise, this.priors.noise) +
      Math.log(law.variance * (1 - law.persistence ** 2) * noise)
    );
  }

  /** One Metropolis step along each axis of (step variance, persistence, noise). Changes those three. */
  walk(
    index: number,
    current: number,
    logTarget: (proposal: Measured) => number,
    onAccept?: () => void,
  ): void {
    const { proposals, stepSizes } = this;
    const series = this.list[index];
    this.axesOf(index).forEach((axis, n) => {
      const step = stepSizes.at(AXES * index + n) * proposals.step();
      const [variance, persistence, noise] = coordinatesOf(series).map((value, k) => value + step * axis[k]);
      const law = {
        level: series.law.level,
        persistence: Math.tanh(persistence),
        variance: Math.exp(variance),
      };
      const proposal = { ...series, law, noise: Math.exp(noise) };
      const proposed = logTarget(proposal);
      const accepted = proposals.accepts(proposed - current);
      stepSizes.adapt(AXES * index + n, Number(accepted), 1);
      if (!accepted) return;
      series.law = law;
      series.noise = proposal.noise;
      current = proposed;
      onAccept?.();
    });
  }

  /** A draw of the level given the path alone. */
  drawLevel({ law: { persistence: phi, variance }, path }: Measured): number {
    const last = path.length - 1;
    const precision = 1 - phi * phi + last * (1 - phi) ** 2;
    const linear = (1 - phi) * (path[0] + path[last] + (1 - phi) * sumOfDays(path, 1, last));
    const conditional = normalPosterior(this.priors.family.level, precision / variance, linear / variance);
    return drawNormal(conditional, this.proposals.random);
  }

  /** Changes the bias and the noise. */
  drawMeasurement(series: Measured): void {
    const { random } = this.proposals;
    const errors = errorsOf(series.measure, series.path);
    series.bias = drawNormal(biasConditional(this.priors.bias, errors, series.noise), random);
    series.noise = drawVariance(noiseConditional(this.priors.noise, errors, series.bias), random);
  }

  /** What the priors say of c in (path + c, level + c, bias − c), as −½ precision·c² + linear·c. */
  shiftPrior({ law, bias }: Measured): { precision: number; linear: number } {
    const [ofLevel, ofBias] = [this.priors.family.level, this.priors.bias];
    return {
      precision: 1 / ofLevel.variance + 1 / ofBias.variance,
      linear: (ofLevel.mean - law.level) / ofLevel.variance + (bias - ofBias.mean) / ofBias.variance,
    };
  }

  private axesOf(index: number): number[][] {
    const anchor = this.anchors[index];
    const rate = this.proposals.learningRate / 3;
    if (rate > 0) {
      coordinatesOf(this.list[index]).forEach((value, k) => (anchor[k] += rate * (value - anchor[k])));
    }
    if (rate > 0 || !this.axes[index]) this.axes[index] = axesAt(anchor, this.totals[index].count);
    return this.axes[index];
  }
}
