import type { Pair } from '../../numerics/pairs.ts';
import type { Priors } from '../../forecast/priors.ts';
import type { Dynamics } from '../sv/state.ts';

/** One member of the paper's family, sized for a panel. */
export interface Model {
  assets: number;
  /** The pairs whose correlation moves, in the order of `pairsOf`. All others are fixed at zero. */
  pairs: Pair[];
  /** q, the columns of Λ; 0 for no leverage. */
  factors: number;
  /** Λ is p × p with the matrix-normal prior of Proposition 2, rather than that of Proposition 3. */
  fullLeverage: boolean;
  /** Spectral roots sort eigenvalues downwards and sign the eigenvectors as `correlationRoot` does. */
  root: 'spectral' | 'cholesky';
  mean: Dynamics | 'constant';
  correlation: Dynamics;
  priors: Priors;
}

/** As stored with the chains. */
export const optionsOf = ({ factors, fullLeverage, root, mean, correlation }: Model) =>
  JSON.stringify([factors, fullLeverage, root, mean, correlation]);
