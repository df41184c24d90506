import type { Address } from '../../../numerics/kernels.ts';
import type { Random } from '../../../numerics/random.ts';
import { fillNormal, newSeries, type Series } from '../../../numerics/series.ts';
import { kernels, newRecord } from '../../../numerics/workspace.ts';
import { PASSING_PHI } from '../model.ts';

/** Of the lasting part, and the variances of both parts' daily shocks. */
export interface ComponentLaw {
  phi: number;
  lasting: number;
  passing: number;
}

const MOMENTS = 5;

/** Series that are each a lasting plus a passing AR(1), seen with noise. Grids hold `width` of them to a day. */
export class Components {
  readonly days: number;
  /** Even, so it may count one series more than asked for, which is never observed. */
  readonly width: number;
  readonly observed: Series;
  readonly precision: Series;
  readonly lasting: Series;
  readonly passing: Series;
  readonly record: Address<'Components'>;
  private readonly law = newSeries(4);
  private readonly moments: Series;

  constructor(series: number, days: number) {
    const width = series + (series % 2);
    const [observed, precision, lasting, passing] = [0, 0, 1, 1].map((spare) =>
      newSeries(width * (days + spare)),
    );
    const moments = newSeries(MOMENTS * width * (days + 1));
    const fields = { days, width, observed, precision, lasting, passing, moments };
    this.record = newRecord('Components', { ...fields, law: this.law, products: newSeries(width) });
    [this.days, this.width, this.moments] = [days, width, moments];
    [this.observed, this.precision, this.lasting, this.passing] = [observed, precision, lasting, passing];
  }

  private filter({ phi, lasting, passing }: ComponentLaw, keeps: boolean): number {
    this.law.set([phi, PASSING_PHI, lasting, passing]);
    return kernels.filterComponents(this.record, Number(keeps));
  }

  /** With the paths integrated out, up to a term that depends on the precisions alone. */
  logLikelihood(law: ComponentLaw): number {
    return this.filter(law, false);
  }

  /** Draws `lasting` and `passing` from their joint conditional. */
  draw(law: ComponentLaw, random: Random): void {
    this.filter(law, true);
    for (const path of [this.lasting, this.passing]) fillNormal(path, random, 0, this.width * this.days);
    kernels.drawComponents(this.record);
  }

  /** The law that the last draw took its last day from. */
  lastDay(series: number) {
    const start = MOMENTS * (this.width * this.days + series - (series % 2)) + (series % 2);
    const at = (moment: number) => this.moments[start + 2 * moment];
    return {
      lasting: at(0),
      passing: at(1),
      lastingVariance: at(2),
      covariance: at(3),
      passingVariance: at(4),
    };
  }
}
