import { newSeries, type Series, sumSquaredSteps } from '../../numerics/series.ts';
import { kernels } from '../../numerics/workspace.ts';
import { GaussianPath } from '../../numerics/gaussian-path.ts';
import type { Dynamics, Processes } from './state.ts';
import { normalLogPrior, persistenceLogPrior, varianceLogPrior } from './prior-densities.ts';
import type { BetaPrior, InverseGammaPrior, NormalPrior, Priors } from '../../forecast/priors.ts';

/** The law of one scalar process; see `Processes`. */
export interface Law {
  level: number;
  persistence: number;
  variance: number;
}

/** What all the processes of m, or all those of g, have in common. */
export interface Family {
  dynamics: Dynamics;
  kappa: number;
  level: NormalPrior;
  persistence: BetaPrior;
  variance: InverseGammaPrior;
}

export function correlationFamily({
  correlation,
  priors,
}: {
  correlation: Dynamics;
  priors: Priors;
}): Family {
  const { kappa, correlationLevel, correlationPersistence, sigmaZeta } = priors;
  return {
    dynamics: correlation,
    kappa,
    level: correlationLevel,
    persistence: correlationPersistence,
    variance: sigmaZeta,
  };
}

export function meanFamily({ priors }: { priors: Priors }, dynamics: Dynamics): Family {
  const { kappa, meanLevel, meanPersistence, sigmaM } = priors;
  return { dynamics, kappa, level: meanLevel, persistence: meanPersistence, variance: sigmaM };
}

export function lawOf({ level, persistence, variance }: Processes, index: number): Law {
  return { level: level[index], persistence: persistence[index], variance: variance[index] };
}

export function setLaw(processes: Processes, index: number, law: Law): void {
  processes.level[index] = law.level;
  processes.persistence[index] = law.persistence;
  processes.variance[index] = law.variance;
}

/** The first day's precision as a multiple of a step's. */
export function startWeight({ dynamics, kappa }: Family, persistence: number): number {
  return dynamics === 'ar1' ? 1 - persistence * persistence : 1 / kappa;
}

function lawLogPrior(family: Family, { level, persistence, variance }: Law): number {
  const logPrior = varianceLogPrior(variance, family.variance);
  if (family.dynamics === 'random-walk') return logPrior;
  return (
    logPrior + normalLogPrior(level, family.level) + persistenceLogPrior(persistence, family.persistence)
  );
}

/** The path's squared steps, the first day's weighted deviation included. */
export function squaredSteps(family: Family, { level, persistence }: Law, path: Series): number {
  const start = startWeight(family, persistence) * (path[0] - level) ** 2;
  return start + sumSquaredSteps(path, persistence, level * (1 - persistence), 1, path.length);
}

/** A scalar process seen through Gaussian noise: day t has log likelihood −½ precision·s² + linear·s. */
export class NoisyProcess {
  readonly family: Family;
  readonly precision: Series;
  readonly linear: Series;
  /** The process given the observations, once `condition` has run. */
  readonly posterior: GaussianPath;

  constructor(family: Family, days: number) {
    this.family = family;
    this.precision = newSeries(days);
    this.linear = newSeries(days);
    this.posterior = new GaussianPath(days);
  }

  /** Observes `measure = bias + s + N(0, variance)`, and nothing where it is NaN. */
  observe(measure: Series, bias: number, variance: number, from: number, to: number): void {
    kernels.observe(this.precision, this.linear, measure, bias, variance, from, to);
  }

  condition({ level, persistence, variance }: Law, from: number, to: number): void {
    const { posterior, precision, linear } = this;
    const start = startWeight(this.family, persistence);
    posterior.coupling = kernels.condition(
      posterior.record,
      precision,
      linear,
      level,
      persistence,
      variance,
      start,
      from,
      to,
    );
  }

  /** The law's log posterior with the path integrated out. Leaves `posterior` factored under that law. */
  logMarginal(law: Law): number {
    const { level, persistence, variance } = law;
    const days = this.precision.length;
    const start = startWeight(this.family, persistence);
    const levelWeight = start + (days - 1) * (1 - persistence) ** 2;
    const constant = Math.log(start) - days * Math.log(variance) - (levelWeight * level * level) / variance;
    this.condition(law, 0, days);
    return lawLogPrior(this.family, law) + 0.5 * constant + this.posterior.integrate();
  }
}
