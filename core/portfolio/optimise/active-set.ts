import { innerProduct } from '../../numerics/lists.ts';
import { newSeries, type Series } from '../../numerics/series.ts';
import { kernels } from '../../numerics/workspace.ts';
import type { Range } from '../format/limits.ts';
import { clamp, largest } from './algebra.ts';
import { weightsAt, type Goal, type Region } from './region.ts';
import { WorkingSet } from './working-set.ts';

export interface Optimum {
  weights: number[];
  /** For each row, how fast the goal would rise with its limit. */
  prices: number[];
}

/** A fixed variable that would lower the goal by moving. The variables are the pieces, and then the rows' values. */
interface Candidate {
  variable: number;
  slope: number;
}

/** Of the free pieces: how many more may be freed at once. */
const GROWTH = 0.25;
/** Rounds without a move, after which the first candidate is taken and not the steepest: the usual cure for cycling. */
const PATIENCE = 30;
/** A smaller move of a weight is rounding. */
const NO_MOVE = 1e-14;

/**
 * A primal active-set method, which finds a goal's least over the region to rounding. Each solve starts from the
 * last one's answer and factors, so a nearby goal takes a few steps. It lives in the workspace.
 */
export class ActiveSet {
  private readonly region: Region;
  private readonly hessian: Series[];
  private readonly working: WorkingSet;
  private readonly values: number[];
  private readonly rowValues: number[];
  private readonly risk: Series;

  /** `start` is any point of the region whose weights fill their pieces in order. */
  constructor(region: Region, hessian: Series[], start: number[]) {
    this.region = region;
    this.hessian = hessian;
    this.working = new WorkingSet(region, hessian);
    this.values = [...start];
    this.rowValues = region.rows.map((row) =>
      clamp(innerProduct(row.coefficients, start), row.lower, row.upper),
    );
    this.risk = newSeries(region.size);
  }

  solve(goal: Goal): Optimum {
    const { working, region, values } = this;
    working.setDiagonal(goal.diagonal);
    if (working.free.length === 0) {
      region.pieces.forEach(({ lower, upper }, k) => {
        if (values[k] > lower && values[k] < upper) working.addPiece(k, 0);
      });
    }
    working.setGradient(this.gradient(goal));
    this.descend();

    // Those that only rounding made candidates: freed alone, they went straight back.
    const barred = new Set<number>();
    let stalls = 0;
    for (let round = 0; round < 100 * (values.length + region.rows.length) + 500; round++) {
      const gradient = this.gradient(goal);
      working.setGradient(gradient);
      const prices = region.rows.map(() => 0);
      working.prices().forEach((price, r) => (prices[working.held[r]] = price));
      const candidates = this.candidates(goal, gradient, prices).filter(
        ({ variable }) => !barred.has(variable),
      );
      if (stalls < PATIENCE) candidates.sort((a, b) => Math.abs(b.slope) - Math.abs(a.slope));
      const freed = this.free(candidates, stalls > 0 ? 1 : 1 + GROWTH * working.free.length, gradient);
      // With none freed, this step only takes out the rounding of the earlier ones.
      const { distance, firstStop } = this.descend();
      if (freed.length === 0) return { weights: weightsAt(region, values), prices };
      stalls = distance > NO_MOVE ? 0 : stalls + 1;
      if (stalls === 0) barred.clear();
      else if (freed.length === 1 && freed[0] === firstStop) barred.add(firstStop);
    }
    throw new Error('The search for the best weights did not settle.');
  }

  private gradient({ linear, diagonal }: Goal): number[] {
    const { region, risk } = this;
    risk.fill(0);
    weightsAt(region, this.values).forEach((weight, i) => {
      if (weight === 0) return;
      kernels.addMultiple(risk, weight, this.hessian[i], 0, region.size);
      if (diagonal) risk[i] += diagonal[i] * weight;
    });
    return region.pieces.map(({ asset }, k) => risk[asset] + linear[k]);
  }

  /** A weight leaves a bound or a kink only into the piece beside it, so its pieces stay filled in order. */
  private candidates({ linear }: Goal, gradient: number[], prices: number[]): Candidate[] {
    const { region, values, rowValues, working } = this;
    const { pieces, rows } = region;
    const noise = 1e-13 * (1 + largest(prices));
    const moving = new Set(working.free.map((k) => pieces[k].asset));
    const found: Candidate[] = [];
    pieces.forEach(({ asset, first, lower, upper }, k) => {
      if (moving.has(asset)) return;
      let slope = gradient[k];
      for (const r of working.held) slope -= rows[r].coefficients[k] * prices[r];
      const canMove =
        slope < 0
          ? values[k] < upper && (first || values[k - 1] >= pieces[k - 1].upper)
          : values[k] > lower && (pieces[k + 1]?.asset !== asset || values[k + 1] <= 0);
      if (canMove && Math.abs(slope) > noise + 1e-13 * (Math.abs(linear[k]) + Math.abs(gradient[k])))
        found.push({ variable: k, slope });
    });
    prices.forEach((slope, r) => {
      const canMove = slope < 0 ? rowValues[r] < rows[r].upper : rowValues[r] > rows[r].lower;
      if (canMove && Math.abs(slope) > noise) found.push({ variable: pieces.length + r, slope });
    });
    return found;
  }

  /** Frees the first few candidates, no two of one asset, and says which. */
  private free(candidates: Candidate[], most: number, gradient: number[]): number[] {
    const { pieces } = this.region;
    const [freed, assets] = [new Array<number>(), new Set<number>()];
    for (const { variable } of candidates) {
      if (freed.length + 1 > most) break;
      const piece = pieces.at(variable);
      if (!piece) this.working.releaseRow(variable - pieces.length);
      else if (assets.has(piece.asset)) continue;
      else {
        assets.add(piece.asset);
        this.working.addPiece(variable, gradient[variable]);
      }
      freed.push(variable);
    }
    return freed;
  }

  /** Takes Newton's steps, fixing each variable that stops one, until a step goes all the way. */
  private descend(): { distance: number; firstStop: number } {
    let [distance, firstStop] = [0, -1];
    for (;;) {
      const { moved, stop } = this.advance(this.working.newtonStep());
      distance += moved;
      if (stop < 0) return { distance, firstStop };
      if (firstStop < 0) firstStop = stop;
    }
  }

  private advance(step: Series): { moved: number; stop: number } {
    const { working, values, rowValues } = this;
    const { pieces, rows } = this.region;
    const { free, held } = working;
    const rates = rows.map((_, r) => (held.includes(r) ? 0 : working.rateOf(r, step)));
    const size = largest(step);
    if (!Number.isFinite(size)) throw new Error('The search for the best weights broke down.');
    // A variable that the rows pin down moves by rounding alone. Fixing it would make the system singular.
    const noise = 1e-11 * size + 1e-15;
    let [length, stop, stopRate, stopAt] = [1, -1, 0, 0];
    const meet = (variable: number, value: number, rate: number, { lower, upper }: Range) => {
      if (Math.abs(rate) <= noise) return;
      const end = rate > 0 ? upper : lower;
      const room = (end - value) / rate;
      const isSteadier = stop >= 0 && room === length && Math.abs(rate) > Math.abs(stopRate);
      if (room < length || isSteadier) [length, stop, stopRate, stopAt] = [room, variable, rate, end];
    };
    free.forEach((k, i) => meet(k, values[k], step[i], pieces[k]));
    rows.forEach((row, r) => meet(pieces.length + r, rowValues[r], rates[r], row));

    free.forEach(
      (k, i) => (values[k] = clamp(values[k] + length * step[i], pieces[k].lower, pieces[k].upper)),
    );
    rows.forEach(
      ({ lower, upper }, r) => (rowValues[r] = clamp(rowValues[r] + length * rates[r], lower, upper)),
    );
    working.moved(length);
    if (stop >= pieces.length) {
      rowValues[stop - pieces.length] = stopAt;
      working.holdRow(stop - pieces.length);
    } else if (stop >= 0) {
      values[stop] = stopAt;
      working.fixPiece(free.indexOf(stop));
    }
    return { moved: length * size, stop };
  }
}
