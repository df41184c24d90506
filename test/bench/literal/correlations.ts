import { EigenvalueDecomposition, inverse } from 'ml-matrix';
import { fisherOf } from '../../../core/numerics/fisher.ts';
import { correlationMatrix } from '../../../core/models/mrsv/plain.ts';
import { standardisedReturns } from '../../support/mrsv/reference.ts';
import { indicesTo, innerProduct } from '../../../core/numerics/lists.ts';
import { truncatedNormal } from '../../support/inner-kernels.ts';
import { accepts, leverageOf, leverageTerm } from './terms.ts';

/** Proposition 1: the values of g_ij that keep R positive definite. */
function boundsOf(correlation, { i, j }) {
  const others = indicesTo(correlation.rows).filter((asset) => asset !== i);
  const precision = inverse(correlation.selection(others, others));
  const rest = others.map((asset) => (asset === j ? 0 : correlation.get(i, asset)));
  const regression = rest.map((_, row) => innerProduct(precision.getRow(row), rest));
  // j < i, so leaving out i does not move it.
  const [a, b] = [precision.get(j, j), regression[j]];
  const reach = Math.sqrt(b * b - a * (innerProduct(rest, regression) - 1));
  return [Math.max((-b - reach) / a, -1), Math.min((-b + reach) / a, 1)].map(fisherOf);
}

/** m_t* and σ_t*: the law of g_ij,t given its neighbours and its realized measure. */
function proposalOf(model, data, { g, parameters }, pair, t) {
  const [step, noise] = [parameters.g.variance[pair], parameters.w.variance[pair]];
  const neighbours = [t - 1, t + 1].filter((day) => day >= 0 && day < data.days);
  const precision = (neighbours.length + (t === 0 ? 1 / model.priors.kappa : 0)) / step + 1 / noise;
  const linear =
    neighbours.reduce((total, day) => total + g[pair][day], 0) / step +
    (data.w[pair][t] - parameters.w.bias[pair]) / noise;
  return { mean: linear / precision, deviation: precision ** -0.5 };
}

/**
 * r(g), from one eigendecomposition. It does not form R^{-1/2}: making matrices is most of ml-matrix's time,
 * and a baseline slower than it need be would flatter the product.
 */
function logLikelihood(correlation, e, leverage) {
  const { realEigenvalues: values, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(correlation, {
    assumeSymmetric: true,
  });
  const z = values.map((value, k) => innerProduct(vectors.getColumn(k), e) / Math.sqrt(value));
  const leading = values.indexOf(Math.max(...values));
  const sign = Math.sign(vectors.getColumn(leading).reduce((total, element) => total + element));
  const logDeterminant = values.reduce((total, value) => total + Math.log(value), 0);
  return leverage(sign * z[leading]) - (logDeterminant + innerProduct(z, z)) / 2;
}

/** One pair on one day at a time, from a truncated normal, accepted on r(g). Changes `state.g`. */
export function drawCorrelations(model, data, state, random) {
  const leverage = leverageOf(state.parameters);
  for (let t = 0; t < data.days; t++) {
    const e = standardisedReturns(state, t).to1DArray();
    const term = leverageTerm(state, t, leverage);
    const correlation = correlationMatrix(model, state.g, t);
    let current = logLikelihood(correlation, e, term);
    model.pairs.forEach(({ i, j }, pair) => {
      const setPair = (g) => correlation.set(i, j, Math.tanh(g / 2)).set(j, i, Math.tanh(g / 2));
      const { mean, deviation } = proposalOf(model, data, state, pair, t);
      const [lower, upper] = boundsOf(correlation, { i, j }).map((bound) => (bound - mean) / deviation);
      const g = mean + deviation * truncatedNormal(random, lower, upper);
      const proposed = logLikelihood(setPair(g), e, term);
      if (accepts(proposed - current, random)) [state.g[pair][t], current] = [g, proposed];
      else setPair(state.g[pair][t]);
    });
  }
}
