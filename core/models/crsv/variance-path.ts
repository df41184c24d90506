import type { NoisyProcess } from '../sv/process.ts';
import type { StepSizes, Proposals } from '../../mcmc/proposals.ts';
import { copy, type Series, seriesList, setExp, setProduct, setSum } from '../../numerics/series.ts';
import type { LogVariance, Position } from './position.ts';

const NEWTON_STEPS = 2;

/**
 * log d | everything else, in blocks of days. The proposal includes the shocks' likelihood, expanded near the mode.
 * The expansion does not depend on the days being drawn, so it is an independence proposal.
 */
export class VariancePath {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly process: NoisyProcess;
  private readonly lengths: StepSizes;
  /** The expansion is −½ curvature·h² + slope·h about `centre`, where the standardized shocks are `z`. */
  private readonly curvature: Series;
  private readonly slope: Series;
  private readonly centre: Series;
  private readonly z: Series;
  private readonly candidate: Series;

  constructor(position: Position, proposals: Proposals, process: NoisyProcess) {
    this.position = position;
    this.proposals = proposals;
    this.process = process;
    const settings = { start: 24, least: 1, most: 256, target: 0.75 };
    this.lengths = proposals.stepSizes('hLength', position.assets.length, settings);
    [this.curvature, this.slope, this.centre, this.z, this.candidate] = seriesList(5, position.days);
  }

  /** Changes the asset's log d from day `first` on. */
  draw(asset: number, first: number): void {
    const { proposals, candidate, process } = this;
    const { logVariances, shocks, days } = this.position;
    const [series, shock] = [logVariances[asset], shocks[asset]];
    const { path } = series;
    this.expand(series, shock, first);
    copy(candidate, path, Math.max(first - 1, 0), days);
    let [accepted, tried] = [0, 0];
    proposals.blocksOf(first, days, this.lengths.at(asset)).forEach(({ from, to }) => {
      process.posterior.drawBlock(candidate, path, from, to, proposals.random);
      const logRatio =
        this.logWeight(series, shock, candidate, from, to) - this.logWeight(series, shock, path, from, to);
      tried++;
      if (proposals.accepts(logRatio)) {
        accepted++;
        copy(path, candidate, from, to);
      } else copy(candidate, path, from, to);
    });
    this.lengths.adapt(asset, accepted, tried);
  }

  /** The shocks' log likelihood less its expansion, in the terms that the block enters. */
  logWeight({ law, rho }: LogVariance, shock: Series, h: Series, from: number, to: number): number {
    const { curvature, slope } = this;
    const { level, persistence, variance } = law;
    const reach = rho / Math.sqrt(variance);
    const sharpness = 1 / (1 - rho * rho);
    let total = 0;
    for (let t = Math.max(from - 1, 0); t < to; t++) {
      const z = shock[t] * Math.exp(-0.5 * h[t]);
      if (t + 1 === h.length) total -= 0.5 * z * z;
      else total -= 0.5 * sharpness * (z - reach * (h[t + 1] - level - persistence * (h[t] - level))) ** 2;
      if (t >= from) total += h[t] * (0.5 * curvature[t] * h[t] - slope[t] - 0.5);
    }
    return total;
  }

  /** Leaves the proposal in `process.posterior`. */
  private expand(series: LogVariance, shock: Series, first: number): void {
    const { curvature, slope, centre, z } = this;
    const { posterior } = this.process;
    const { law, rho, path } = series;
    const { days } = this.position;
    curvature.fill(0, first);
    slope.fill(0, first);
    for (let step = 0; step <= NEWTON_STEPS; step++) {
      this.condition(series, first);
      if (first > 0) posterior.linear[first] -= posterior.coupling * path[first - 1];
      posterior.writeMean(centre, first, days);
      setExp(z, -0.5, centre, first, days);
      setProduct(z, 1, z, shock, first, days);
      // Averaging with the expected curvature bounds a step, where no measure holds the path.
      const damping = step < NEWTON_STEPS ? 0.5 : 0;
      for (let t = first; t < days; t++) {
        const square = z[t] * z[t];
        curvature[t] = 0.5 * (square + damping * (1 - square));
        slope[t] = curvature[t] * centre[t] + 0.5 * (square - 1);
      }
    }
    const pull = rho / (Math.sqrt(law.variance) * (1 - rho * rho));
    for (let t = first; t + 1 < days; t++) {
      slope[t + 1] += pull * z[t];
      slope[t] -= pull * law.persistence * z[t];
    }
    this.condition(series, first);
  }

  private condition({ law, measure, bias, noise }: LogVariance, first: number): void {
    const { process } = this;
    const { days } = this.position;
    process.observe(measure, bias, noise, first, days);
    setSum(process.precision, process.precision, 1, this.curvature, first, days);
    setSum(process.linear, process.linear, 1, this.slope, first, days);
    process.condition(law, first, days);
  }
}
