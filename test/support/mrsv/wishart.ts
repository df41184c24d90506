import { CholeskyDecomposition, Matrix, solve } from 'ml-matrix';
import type { Random } from '../../../core/numerics/random.ts';

/**
 * A draw with density proportional to |X|^−(degrees + p + 1)/2 · exp(−tr(scale·X⁻¹)/2), exactly symmetric.
 * With scale = LL' and Bartlett's AA' ~ W(degrees, I), it is L(AA')⁻¹L'.
 */
export function drawInverseWishart(random: Random, degrees: number, scale: Matrix): Matrix {
  const size = scale.rows;
  if (!(degrees > size - 1))
    throw new RangeError(`An inverse Wishart needs over ${size - 1} degrees, not ${degrees}.`);
  // A scale summed from products is often asymmetric in its last bit, which the factorisation refuses.
  const cholesky = new CholeskyDecomposition(Matrix.add(scale, scale.transpose()).div(2));
  if (!cholesky.isPositiveDefinite())
    throw new RangeError('An inverse Wishart needs a positive definite scale.');

  const bartlett = Matrix.zeros(size, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) bartlett.set(i, j, random.normal());
    bartlett.set(i, i, Math.sqrt(2 * random.gamma((degrees - i) / 2)));
  }
  const root = solve(bartlett, cholesky.lowerTriangularMatrix.transpose());
  return root.transpose().mmul(root);
}
