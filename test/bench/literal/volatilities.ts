import { inverse, Matrix } from 'ml-matrix';
import { dayOf, standardisedReturns } from '../../support/mrsv/reference.ts';
import { revertedLogVariances, stationaryCovariance } from '../../../scripts/simulation/laws.ts';
import { accepts, column, drawGaussian, leverageOf, leverageTerm } from './terms.ts';

/** One day at a time from N(m_t*, Ψ_t*), accepted on l(h). Changes `state.h`. */
export function drawVolatilities(model, data, state, inverseRoots, random) {
  const { parameters, h } = state;
  const { mu, phi, psi, lambda, x } = parameters;
  const leverage = leverageOf(parameters);
  const psiInverse = inverse(new Matrix(psi));
  const forward = Matrix.diag(phi).mmul(psiInverse);
  const intercept = column(mu.map((level, i) => (1 - phi[i]) * level));
  const shocks = (t) => inverseRoots[t].mmul(standardisedReturns(state, t));
  const setDay = (t, values) => values.forEach((value, i) => (h[i][t] = value));

  for (let t = 0; t < data.days; t++) {
    const behind = t === 0 ? inverse(stationaryCovariance(model, parameters)) : psiInverse;
    const expected =
      t === 0
        ? column(mu)
        : revertedLogVariances(parameters, h, t - 1).add(Matrix.mul(lambda, shocks(t - 1).get(0, 0)));
    const precision = Matrix.diag(x.variance.map((noise) => 1 / noise)).add(behind);
    const linear = column(x.variance.map((noise, i) => (data.x[i][t] - x.bias[i]) / noise - 0.5));
    linear.add(behind.mmul(expected));
    if (t + 1 < data.days) {
      precision.add(forward.mmul(Matrix.diag(phi)));
      linear.add(forward.mmul(dayOf(h, t + 1).sub(intercept)));
    }

    const l = () => {
      const z = shocks(t);
      return leverageTerm(state, t, leverage)(z.get(0, 0)) - z.dot(z) / 2;
    };
    const [old, current] = [dayOf(h, t).to1DArray(), l()];
    setDay(t, drawGaussian(precision, linear, random));
    if (!accepts(l() - current, random)) setDay(t, old);
  }
}
