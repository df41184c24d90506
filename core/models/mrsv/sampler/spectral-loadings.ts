import { type Series, seriesList } from '../../../numerics/series.ts';
import { SymmetricEigen } from '../../../numerics/symmetric-eigen.ts';

const TIE = 1e-8;

/** The paper makes the first element positive. For the market factor a positive sum does the same in any order. */
function signOf(vector: Float64Array, isLeading: boolean): number {
  let total = 0;
  if (isLeading) for (let a = 0; a < vector.length; a++) total += vector[a];
  for (let a = 0; Math.abs(total) < TIE && a < vector.length; a++) {
    if (Math.abs(vector[a]) > TIE) total = vector[a];
  }
  return total < 0 ? -1 : 1;
}

/** The leading rows of Q^{-1/2}P', where R = PQP'. */
export class SpectralLoadings {
  /** One factor needs only each cluster's leading pair, which the kernels find. Zero where they could not. */
  readonly leadingValues: Series[] | undefined;
  private readonly clusters: number[][];
  private readonly loadings: Series[][];
  private readonly rho: Series[][];
  private readonly solvers: SymmetricEigen[];
  private readonly taken: Int32Array;

  constructor(clusters: number[][], loadings: Series[][], rho: Series[][]) {
    this.clusters = clusters;
    this.loadings = loadings;
    this.rho = rho;
    this.solvers = clusters.map((members) => new SymmetricEigen(members.length));
    this.taken = new Int32Array(clusters.length);
    this.leadingValues = loadings.length === 1 ? seriesList(clusters.length, rho[0][0].length) : undefined;
  }

  /** Decomposes in full the days for which the kernels have no answer. */
  complete(from: number, to: number): void {
    const values = this.leadingValues;
    for (let t = from; t < to; t++) if (!values || !this.keepLeadingCluster(values, t)) this.decompose(t);
  }

  private keepLeadingCluster(values: Series[], t: number): boolean {
    const { clusters } = this;
    let best = 0;
    for (let c = 0; c < clusters.length; c++) {
      if (values[c][t] === 0) return false;
      if (values[c][t] > values[best][t]) best = c;
    }
    for (let c = 0; c < clusters.length; c++) {
      if (c !== best) for (let a = 0; a < clusters[c].length; a++) this.loadings[0][clusters[c][a]][t] = 0;
    }
    return true;
  }

  private decompose(t: number): void {
    const { clusters, solvers, taken, loadings, rho } = this;
    for (let c = 0; c < clusters.length; c++) {
      const members = clusters[c];
      const { matrix } = solvers[c];
      for (let a = 0; a < members.length; a++) {
        const source = rho[members[a]];
        const row = matrix[a];
        row[a] = 1;
        for (let b = 0; b < a; b++) row[b] = matrix[b][a] = source[members[b]][t];
      }
      solvers[c].solve();
      taken[c] = 0;
    }
    for (let k = 0; k < loadings.length; k++) {
      const row = loadings[k];
      const c = this.largestLeft();
      const rank = taken[c]++;
      const vector = solvers[c].vectors[rank];
      const scale = signOf(vector, k === 0) / Math.sqrt(solvers[c].values[rank]);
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
