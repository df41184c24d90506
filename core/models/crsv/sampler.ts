import type { Proposals } from '../../mcmc/proposals.ts';
import { Coefficients } from './coefficients.ts';
import { Means } from './means.ts';
import type { Position } from './position.ts';
import { Variances } from './variances.ts';

export const RECENT_DAYS = 64;

export class Sampler {
  private readonly position: Position;
  private readonly coefficients: Coefficients;
  private readonly variances: Variances;
  private readonly means: Means;

  constructor(position: Position, proposals: Proposals) {
    this.position = position;
    this.coefficients = new Coefficients(position, proposals);
    this.variances = new Variances(position, proposals);
    this.means = new Means(position, proposals);
  }

  sweep(): void {
    for (const asset of this.position.assets) {
      this.coefficients.draw(asset);
      this.variances.draw(asset);
      this.means.draw(asset);
    }
  }

  sweepRecent(length = RECENT_DAYS): void {
    const from = Math.max(this.position.days - length, 0);
    for (const asset of this.position.assets) {
      this.coefficients.drawPaths(asset, from);
      this.variances.drawPath(asset, from);
    }
  }
}
