import { copy, setProduct, setSum, sumOfDays } from '../../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';
import { drawNormal, normalPosterior } from '../../sv/prior-densities.ts';
import { lawOf, meanFamily, NoisyProcess, setLaw } from '../../sv/process.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';
import { LawWalk } from '../../sv/law-walk.ts';
import { drawMissingReturns } from './missing-returns.ts';
import { type MissingReturns, missingReturnsOf } from '../../sv/missing-returns.ts';
import { ResidualLaw } from './residual-law.ts';

/**
 * (σ_m, m, missing y) | everything else, one asset at a time. Given the others, an asset's mean is
 * a scalar process seen through noise: its law is drawn with the path integrated out, then the path.
 */
export class Mean {
  readonly process: NoisyProcess;
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly residual: ResidualLaw;
  private readonly missing: MissingReturns[];
  private readonly walk: LawWalk;

  constructor(position: Position, proposals: Proposals) {
    const { model, data, days } = position;
    this.position = position;
    this.proposals = proposals;
    this.residual = new ResidualLaw(position);
    this.missing = position.everyAsset.map((asset) => missingReturnsOf(data, asset));
    this.process = new NoisyProcess(meanFamily(model, model.mean === 'ar1' ? 'ar1' : 'random-walk'), days);
    this.walk = new LawWalk('mLaw', model.assets, this.process, proposals);
  }

  /** Changes m, its law and the missing y. */
  draw(): void {
    const { position } = this;
    for (const asset of position.everyAsset) {
      this.observe(asset);
      if (position.model.mean === 'constant') this.drawConstant(asset);
      else this.drawPath(asset);
      drawMissingReturns(position, asset, this.missing[asset], this.residual, this.proposals.random);
      position.residualsChanged([asset], 0, position.days);
    }
  }

  /** Sets what the returns say about the asset's mean. Unknown returns are integrated out. */
  observe(asset: number): void {
    const { residual } = this;
    const { precision, linear } = this.process;
    const y = this.position.state.y[asset];
    residual.condition(asset);
    copy(precision, residual.precision, 0, y.length);
    for (const t of this.missing[asset].unknown) precision[t] = 0;
    setSum(linear, y, -1, residual.mean, 0, y.length);
    setProduct(linear, 1, linear, precision, 0, y.length);
  }

  private drawConstant(asset: number): void {
    const { state, days } = this.position;
    const { precision, linear, family } = this.process;
    const conditional = normalPosterior(
      family.level,
      sumOfDays(precision, 0, days),
      sumOfDays(linear, 0, days),
    );
    state.parameters.m.level[asset] = drawNormal(conditional, this.proposals.random);
    state.m[asset].fill(state.parameters.m.level[asset]);
  }

  private drawPath(asset: number): void {
    const { process, walk } = this;
    const { state, days } = this.position;
    const current = lawOf(state.parameters.m, asset);
    const law = walk.walk(asset, current, process.logMarginal(current));
    walk.adapt(asset, true);
    setLaw(state.parameters.m, asset, law);
    process.condition(law, 0, days);
    process.posterior.drawBlock(state.m[asset], state.m[asset], 0, days, this.proposals.random);
  }
}
