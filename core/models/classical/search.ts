import { type Minimum, minimise, type Objective } from '../../numerics/minimise.ts';

/** The most that a model's weights may sum to. The rest goes to its constant, which keeps it positive definite. */
export const MOST_PERSISTENCE = 0.999;

export interface Problem {
  /** Names the estimates in the memory and in warnings. */
  name: string;
  /** Minus the log likelihood, of the weights followed by any other parameters. */
  objective: Objective;
  /** Candidates for a cold start. */
  starts: number[][];
  /** The lower limits of the parameters that follow the weights. */
  floors?: number[];
}

/** Each weight is a share of what the earlier ones leave, which turns their constraint into a box. */
function fromShares(point: number[], weights: number): number[] {
  let left = MOST_PERSISTENCE;
  return point.map((share, k) => {
    if (k >= weights) return share;
    const weight = share * left;
    left -= weight;
    return weight;
  });
}

function toShares(parameters: number[], weights: number): number[] {
  let left = MOST_PERSISTENCE;
  return parameters.map((weight, k) => {
    if (k >= weights) return weight;
    const share = left > 0 ? weight / left : 0;
    left -= weight;
    return share;
  });
}

function gradientByShares(gradient: number[], point: number[], weights: number): number[] {
  const result = [...gradient];
  let byLeft = 0;
  for (let k = weights - 1; k >= 0; k--) {
    const left = point.slice(0, k).reduce((rest, share) => rest * (1 - share), MOST_PERSISTENCE);
    result[k] = left * (gradient[k] - byLeft);
    byLeft += point[k] * (gradient[k] - byLeft);
  }
  return result;
}

/** Maximises a model's likelihoods one after another, each from its last estimates if there are any. */
export class Search {
  readonly estimates: Record<string, number[]> = {};
  readonly warnings: string[] = [];
  private readonly previous: Record<string, number[] | undefined>;
  private readonly onEvaluation: () => void;

  constructor(previous: Record<string, number[] | undefined> = {}, onEvaluation = () => {}) {
    this.previous = previous;
    this.onEvaluation = onEvaluation;
  }

  maximise({ name, objective, starts, floors = [] }: Problem): number[] {
    const size = starts[0].length;
    const weights = size - floors.length;
    const box = {
      lower: starts[0].map((_, k) => (k < weights ? 0 : floors[k - weights])),
      upper: starts[0].map((_, k) => (k < weights ? 1 : Infinity)),
    };
    const byShares: Objective = (point) => {
      this.onEvaluation();
      const { value, gradient } = objective(fromShares(point, weights));
      return { value, gradient: gradientByShares(gradient, point, weights) };
    };
    const from = (start: number[]) => minimise(byShares, toShares(start, weights), box);
    const better = (a: Minimum, b: Minimum) => (b.value < a.value || !Number.isFinite(a.value) ? b : a);

    const last = this.previous[name];
    let best = last?.length === size ? from(last) : undefined;
    // With a first weight of zero the second is not identified, and warm starts could stay there for good.
    if (!best?.converged || best.point[0] === 0)
      best = [...(best ? [best] : []), ...starts.map(from)].reduce(better);
    if (!best.converged) {
      this.warnings.push(
        `The search for the maximum likelihood of ${name} stopped short, so its estimates are provisional.`,
      );
    }
    this.estimates[name] = fromShares(best.point, weights);
    return this.estimates[name];
  }
}
