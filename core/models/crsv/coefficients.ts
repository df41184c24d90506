import { rowsOf } from '../../numerics/small-matrix.ts';
import type { Proposals } from '../../mcmc/proposals.ts';
import { gaussianSampler } from '../../numerics/gaussian.ts';
import { pairIndex } from '../../numerics/pairs.ts';
import {
  addProduct,
  dot,
  type Series,
  seriesList,
  setAffine,
  setProduct,
  setSum,
} from '../../numerics/series.ts';
import { MeasuredLaws } from './measured-laws.ts';
import type { Measured, Position } from './position.ts';

/** Given the variances, each coefficient's path is Gaussian: an AR(1) seen through its measure and the returns. */
export class Coefficients {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly laws: MeasuredLaws;
  private readonly weighted: Series;
  private readonly surprise: Series;

  constructor(position: Position, proposals: Proposals) {
    const { priors, days, rows } = position;
    const {
      kappa,
      correlationLevel: level,
      correlationPersistence: persistence,
      sigmaZeta: variance,
    } = priors;
    const family = { dynamics: 'ar1' as const, kappa, level, persistence, variance };
    const lawPriors = { family, bias: priors.delta, noise: priors.sigmaV };
    this.position = position;
    this.proposals = proposals;
    this.laws = new MeasuredLaws('g', rows.flat(), days, lawPriors, proposals);
    [this.weighted, this.surprise] = seriesList(2, days);
  }

  /** Changes the asset's coefficients and all their parameters. */
  draw(asset: number): void {
    const { laws } = this;
    this.position.rows[asset].forEach((series, j) => {
      const logTarget = (proposal: Measured) => {
        this.observe(proposal, j, 0);
        return laws.logMarginal(pairIndex(asset, j), proposal);
      };
      this.takeOut(asset, j, 0);
      laws.walk(pairIndex(asset, j), logTarget(series), logTarget);
      this.putBack(asset, j, 0);
      series.law.level = laws.drawLevel(series);
      laws.drawMeasurement(series);
    });
    if (asset > 0) this.shiftLevels(asset);
  }

  /** Changes only the paths, from day `from` on. */
  drawPaths(asset: number, from: number): void {
    for (let j = 0; j < asset; j++) {
      this.takeOut(asset, j, from);
      this.putBack(asset, j, from);
    }
  }

  /** (path + c, level + c, bias − c) for a whole row. Only the returns and the priors see c, so it is Gaussian. */
  shiftLevels(asset: number): void {
    const { rows, centred, shocks, days } = this.position;
    const precision = rowsOf(asset, asset, () => 0);
    const linear = rows[asset].map((series, j) => {
      const prior = this.laws.shiftPrior(series);
      this.weigh(asset, j, 0);
      for (let k = 0; k <= j; k++) {
        const entry = dot(this.weighted, centred[k], 0, days) + (k === j ? prior.precision : 0);
        precision[j][k] = precision[k][j] = entry;
      }
      return prior.linear + dot(this.weighted, this.surprise, 0, days);
    });
    const shifts = gaussianSampler({ precision, linear }, this.proposals.random)();
    rows[asset].forEach((series, j) => {
      setAffine(series.path, 1, series.path, shifts[j], 0, days);
      series.law.level += shifts[j];
      series.bias -= shifts[j];
      setSum(shocks[asset], shocks[asset], -shifts[j], centred[j], 0, days);
    });
  }

  private weigh(asset: number, j: number, from: number): void {
    const { centred, shocks, shockMean, shockPrecision, days } = this.position;
    setProduct(this.weighted, 1, shockPrecision[asset], centred[j], from, days);
    setSum(this.surprise, shocks[asset], -1, shockMean[asset], from, days);
  }

  /** Leaves regressor j's part in the shock, for its coefficient to explain. */
  private takeOut(asset: number, j: number, from: number): void {
    const { rows, centred, shocks, days } = this.position;
    addProduct(shocks[asset], 1, rows[asset][j].path, centred[j], from, days);
    this.weigh(asset, j, from);
  }

  private observe({ measure, bias, noise }: Measured, j: number, from: number): void {
    const { centred, days } = this.position;
    const { process } = this.laws;
    process.observe(measure, bias, noise, from, days);
    addProduct(process.precision, 1, this.weighted, centred[j], from, days);
    addProduct(process.linear, 1, this.weighted, this.surprise, from, days);
  }

  /** Draws the path, and removes its part from the shock again. */
  private putBack(asset: number, j: number, from: number): void {
    const { rows, centred, shocks, days } = this.position;
    const { process } = this.laws;
    const series = rows[asset][j];
    this.observe(series, j, from);
    process.condition(series.law, from, days);
    process.posterior.drawBlock(series.path, series.path, from, days, this.proposals.random);
    addProduct(shocks[asset], -1, series.path, centred[j], from, days);
  }
}
