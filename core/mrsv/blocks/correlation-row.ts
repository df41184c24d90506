import {
  addScaledVector,
  copy,
  fill,
  type Series,
  seriesList,
  setHalfTanh,
  setProduct,
  setReciprocal,
  setSum,
} from '../../numerics/series.ts';
import { kernels } from '../../numerics/workspace.ts';
import { LEAST_UNEXPLAINED } from '../sampler/correlations.ts';

import type { Position } from '../sampler/position.ts';

/**
 * Proposition 1 in O(p): the returns' likelihood as a function of one row of R_t.
 *
 * While row i is open, K holds A = R_{-i}⁻¹ and u holds b = A e_{-i}. With v = Aρ_i, s = 1 − ρ_i'v and
 * r = e_i − ρ_i'b, a day's log likelihood is −½ log s − r²/2s. Moving ρ_ij by d makes
 * s' = s − 2d v_j − d² A_jj and r' = r − d b_j, and R_t stays positive definite exactly when s' > 0.
 */
export class CorrelationRow {
  /** Where a move writes the g that it wants judged. */
  readonly proposal: Series;
  private readonly position: Position;
  private readonly othersOf: number[][];
  private readonly u: Series[];
  private readonly v: Series[];
  private readonly s: Series;
  private readonly r: Series;
  private readonly nextRho: Series;
  private readonly nextS: Series;
  private readonly nextR: Series;
  /** The changes in the current pair's ρ: as last proposed, and as accepted. */
  private readonly nextChange: Series;
  private readonly change: Series;
  private from = 0;
  private to = 0;
  private i = 0;
  private j = 0;
  private pair = 0;

  constructor(position: Position) {
    const { days, model, correlations } = position;
    this.position = position;
    this.othersOf = correlations.mates.map((mates, asset) => mates.filter((mate) => mate !== asset));
    this.u = seriesList(model.assets, days);
    this.v = seriesList(model.assets, days);
    [this.proposal, this.s, this.r, this.change] = seriesList(4, days);
    [this.nextRho, this.nextS, this.nextR, this.nextChange] = seriesList(4, days);
  }

  /**
   * Lets `move` judge and accept proposals for each pair in turn. Changes g and ρ,
   * and leaves K spoilt on these days: the caller decomposes them afresh.
   */
  visitPairs(from: number, to: number, backwards: boolean, move: (pair: number) => void): void {
    const { position } = this;
    const { pairs } = position.model;
    this.from = from;
    this.to = to;
    this.u.forEach((u, asset) => position.writeScore(u, asset, from, to));
    for (let n = 0; n < pairs.length; n++) {
      this.pair = backwards ? pairs.length - 1 - n : n;
      const { i, j } = pairs[this.pair];
      if (n > 0 && i !== this.i) this.close();
      if (n === 0 || i !== this.i) this.open(i);
      this.j = j;
      fill(this.change, 0, from, to);
      move(this.pair);
      const others = this.othersOf[i];
      addScaledVector(
        this.v,
        1,
        this.change,
        position.correlations.inverse[j],
        others,
        others.length,
        from,
        to,
      );
    }
  }

  /** The change in the returns' log likelihood if `proposal` replaced g on these days. */
  logRatio(from: number, to: number): number {
    const { nextRho, nextChange, i, j } = this;
    const { rho, inverse } = this.position.correlations;
    setHalfTanh(nextRho, this.proposal, from, to);
    setSum(nextChange, nextRho, -1, rho[i][j], from, to);
    return kernels.moveRegression(
      this.nextS.byteOffset,
      this.nextR.byteOffset,
      this.s.byteOffset,
      this.r.byteOffset,
      nextChange.byteOffset,
      inverse[j][j].byteOffset,
      this.v[j].byteOffset,
      this.u[j].byteOffset,
      LEAST_UNEXPLAINED,
      from,
      to,
    );
  }

  /** Takes the proposal that `logRatio` last judged. Each day may be accepted once per visit to a pair. */
  accept(from: number, to: number): void {
    const { state, correlations } = this.position;
    copy(state.g[this.pair], this.proposal, from, to);
    copy(correlations.rho[this.i][this.j], this.nextRho, from, to);
    copy(this.change, this.nextChange, from, to);
    copy(this.s, this.nextS, from, to);
    copy(this.r, this.nextR, from, to);
  }

  /** The lower (−1) or upper (+1) limit that positive definiteness sets on the current pair's ρ. */
  bound(t: number, side: -1 | 1): number {
    const { rho, inverse } = this.position.correlations;
    const a = inverse[this.j][this.j][t];
    const v = this.v[this.j][t];
    const limit = rho[this.i][this.j][t] + (side * Math.sqrt(v * v + a * this.s[t]) - v) / a;
    return Math.min(Math.max(limit, -1), 1);
  }

  private open(i: number): void {
    const { from, to, s, r, u, v } = this;
    const row = this.position.correlations.inverse[i];
    const own = row[i];
    this.i = i;
    setReciprocal(s, own, from, to);
    setProduct(r, 1, u[i], s, from, to);
    for (const a of this.othersOf[i]) setProduct(v[a], -1, row[a], s, from, to);
    this.addRowPart(1);
  }

  private close(): void {
    const { from, to, s, r, u, v, i } = this;
    const row = this.position.correlations.inverse[i];
    const own = row[i];
    setReciprocal(own, s, from, to);
    setProduct(u[i], 1, r, own, from, to);
    for (const a of this.othersOf[i]) setProduct(row[a], -1, v[a], own, from, to);
    this.addRowPart(-1);
  }

  /** A = K + v·K_i' and b = u + v·u_i, on the other assets. */
  private addRowPart(sign: number): void {
    const { from, to, u, v, i } = this;
    const { inverse } = this.position.correlations;
    const others = this.othersOf[i];
    for (let n = 0; n < others.length; n++) {
      addScaledVector(inverse[others[n]], sign, v[others[n]], inverse[i], others, n + 1, from, to);
    }
    addScaledVector(u, sign, u[i], v, others, others.length, from, to);
  }
}
