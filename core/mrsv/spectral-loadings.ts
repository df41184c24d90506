import type { Series } from '../numerics/series.ts';
import { SymmetricEigen } from '../numerics/symmetric-eigen.ts';

const TIE = 1e-8;

/** A positive sum does not depend on the assets' order; the paper's rule only settles a tie. */
function signOf(vector: Float64Array): number {
  let total = 0;
  for (let a = 0; a < vector.length; a++) total += vector[a];
  for (let a = 0; Math.abs(total) < TIE && a < vector.length; a++) {
    if (Math.abs(vector[a]) > TIE) total = vector[a];
  }
  return total < 0 ? -1 : 1;
}

/** The leading rows of Q^{-1/2}P', where R = PQP'. */
export class SpectralLoadings {
  private readonly clusters: number[][];
  private readonly solvers: SymmetricEigen[];
  private readonly taken: Int32Array;

  constructor(clusters: number[][]) {
    this.clusters = clusters;
    this.solvers = clusters.map((members) => new SymmetricEigen(members.length));
    this.taken = new Int32Array(clusters.length);
  }

  write(loadings: Series[][], rho: Series[][], t: number): void {
    const { clusters, solvers, taken } = this;
    for (let c = 0; c < clusters.length; c++) {
      const members = clusters[c];
      const { matrix } = solvers[c];
      for (let a = 0; a < members.length; a++) {
        const source = rho[members[a]];
        const row = matrix[a];
        row[a] = 1;
        for (let b = 0; b < a; b++) row[b] = matrix[b][a] = source[members[b]][t];
      }
      solvers[c].solve(loadings.length);
      taken[c] = 0;
    }
    for (let k = 0; k < loadings.length; k++) {
      const row = loadings[k];
      const c = this.largestLeft();
      const rank = taken[c]++;
      const vector = solvers[c].vectors[rank];
      const scale = signOf(vector) / Math.sqrt(solvers[c].values[rank]);
      if (clusters.length > 1) for (let a = 0; a < row.length; a++) row[a][t] = 0;
      for (let a = 0; a < vector.length; a++) row[clusters[c][a]][t] = scale * vector[a];
    }
  }

  private largestLeft(): number {
    const { solvers, taken } = this;
    let best = 0;
    let largest = -Infinity;
    for (let c = 0; c < solvers.length; c++) {
      if (taken[c] < solvers[c].size && solvers[c].values[taken[c]] > largest) {
        best = c;
        largest = solvers[c].values[taken[c]];
      }
    }
    return best;
  }
}
