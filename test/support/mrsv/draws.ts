// The draws that a Geweke test needs beside the simulator's.
import { Matrix, solve } from 'ml-matrix';
import type { BetaPrior, InverseGammaPrior, NormalPrior } from '../../../core/forecast/priors.ts';
import type { Model } from '../../../core/models/mrsv/model.ts';
import { leverageMatrix, revertedLogVariances, shockCovariance } from '../../../scripts/simulation/laws.ts';
import { drawNormal, setReturns, standardNormals, times } from '../../../scripts/simulation/simulate.ts';
import type { Parameters, Processes, State } from '../../../core/models/sv/state.ts';
import type { Random } from '../../../core/numerics/random.ts';
import { dayOf, lowerFactor } from './reference.ts';
import { drawInverseWishart } from './wishart.ts';

/** A draw from the priors. The defaults are too diffuse for this: their variances overflow. */
export function drawParameters(model: Model, random: Random): Parameters {
  const { assets, priors } = model;
  const pairs = model.pairs.length;
  const normals = (count: number, { mean, variance }: NormalPrior) =>
    times(count, () => mean + Math.sqrt(variance) * random.normal());
  const variances = (count: number, { n, d }: InverseGammaPrior) =>
    times(count, () => d / 2 / random.gamma(n / 2));
  const persistences = (count: number, { a, b }: BetaPrior) => times(count, () => 2 * random.beta(a, b) - 1);
  const processes = (
    dynamics: Model['mean'],
    count: number,
    variance: InverseGammaPrior,
    level: NormalPrior,
    persistence: BetaPrior,
  ): Processes => ({
    level: dynamics === 'random-walk' ? times(count, () => 0) : normals(count, level),
    persistence:
      dynamics === 'ar1'
        ? persistences(count, persistence)
        : times(count, () => (dynamics === 'constant' ? 0 : 1)),
    variance: dynamics === 'constant' ? times(count, () => 0) : variances(count, variance),
  });

  const psi = drawInverseWishart(
    random,
    assets + priors.psi.extraDegrees,
    Matrix.eye(assets).mul(priors.psi.scale),
  );
  const columnCovariance = Matrix.mul(model.fullLeverage ? psi : Matrix.eye(assets), priors.lambda.variance);
  const columns = times(model.factors, () =>
    drawNormal(lowerFactor(columnCovariance), random).add(priors.lambda.mean),
  );
  return {
    mu: normals(assets, priors.mu),
    phi: persistences(assets, priors.phi),
    psi: psi.to2DArray(),
    lambda: times(assets, (i) => columns.map((column) => column.get(i, 0))),
    x: { bias: normals(assets, priors.xi), variance: variances(assets, priors.sigmaU) },
    w: { bias: normals(pairs, priors.delta), variance: variances(pairs, priors.sigmaV) },
    m: processes(model.mean, assets, priors.sigmaM, priors.meanLevel, priors.meanPersistence),
    g: processes(
      model.correlation,
      pairs,
      priors.sigmaZeta,
      priors.correlationLevel,
      priors.correlationPersistence,
    ),
  };
}

/**
 * A copy of the state with y drawn afresh given everything else. Under leverage the next day's volatility
 * shock tells of today's return: z_t | η_t ~ N(Λ'Ω⁻¹η_t, I − Λ'Ω⁻¹Λ).
 */
export function redrawReturns(model: Model, given: State, random: Random): State {
  const state = { ...given, y: given.y.map((series) => new Float64Array(series.length)) };
  const { parameters, h } = state;
  const leverage = leverageMatrix(model, parameters);
  const gain = solve(shockCovariance(model, parameters), leverage).transpose();
  const factor = lowerFactor(Matrix.eye(model.assets).sub(gain.mmul(leverage)));
  const last = h[0].length - 1;
  for (let day = 0; day < last; day++) {
    const eta = dayOf(h, day + 1).sub(revertedLogVariances(parameters, h, day));
    setReturns(model, state, day, gain.mmul(eta).add(drawNormal(factor, random)));
  }
  setReturns(model, state, last, standardNormals(model.assets, random));
  return state;
}
