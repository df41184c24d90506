import { addressTable, kernels, newSeries, type Series } from '../../numerics/workspace.ts';
import { SymmetricEigen } from '../../numerics/symmetric-eigen.ts';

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
  private readonly clusters: number[][];
  private readonly loadings: Series[][];
  private readonly rho: Series[][];
  private readonly solvers: SymmetricEigen[];
  private readonly taken: Int32Array;
  /** Per cluster: where power iteration reads and writes. */
  private readonly iterations: { values: Series; out: number; matrix: number; scratch: Series }[];

  constructor(clusters: number[][], loadings: Series[][], rho: Series[][]) {
    this.clusters = clusters;
    this.loadings = loadings;
    this.rho = rho;
    this.solvers = clusters.map((members) => new SymmetricEigen(members.length));
    this.taken = new Int32Array(clusters.length);
    this.iterations = clusters.map((members) => ({
      values: newSeries(rho[0][0].length),
      out: addressTable(members.map((a) => loadings[0][a])),
      matrix: addressTable(members.flatMap((a) => members.map((b) => rho[a][b]))),
      scratch: newSeries(2 * members.length * (members.length + 2)),
    }));
  }

  /** One factor needs only the leading pair. Days on which that is not clear-cut are decomposed in full. */
  update(from: number, to: number): void {
    const isLeadingOnly = this.loadings.length === 1;
    if (isLeadingOnly) {
      this.iterations.forEach(({ values, out, matrix, scratch }, c) =>
        kernels.leadingEigen(
          values.byteOffset,
          out,
          matrix,
          this.clusters[c].length,
          scratch.byteOffset,
          from,
          to,
        ),
      );
    }
    for (let t = from; t < to; t++) if (!isLeadingOnly || !this.keepLeadingCluster(t)) this.decompose(t);
  }

  private keepLeadingCluster(t: number): boolean {
    const { clusters, iterations } = this;
    let best = 0;
    for (let c = 0; c < clusters.length; c++) {
      if (iterations[c].values[t] === 0) return false;
      if (iterations[c].values[t] > iterations[best].values[t]) best = c;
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
