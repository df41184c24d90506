// A level and a lasting path pin each other, so these moves trade one for the other and leave h as it is.
import type { Proposals } from '../../../mcmc/proposals.ts';
import { sum } from '../../../numerics/lists.ts';
import type { Random } from '../../../numerics/random.ts';
import { dot, newSeries, type Series, setSum } from '../../../numerics/series.ts';
import { kernels } from '../../../numerics/workspace.ts';
import { drawNormal, normalPosterior } from '../../sv/prior-densities.ts';
import { phiOf, type Shared, varianceOf } from '../model.ts';
import { bookLogDensity, levelEvidence, setResponse } from './autoregression.ts';
import type { Position } from './position.ts';
import { SharedWalk } from './shared-walk.ts';

const STEPS = 3;

/** Holds each asset's μ plus its own lasting path. Draws φ with every μ integrated out, and then each μ. */
export class OwnLevels {
  readonly parameters: SharedWalk;
  private readonly position: Position;
  private readonly random: Random;
  /** Of the own lasting paths. Per asset: the sum over days, and that of the first and the last. */
  private readonly totals: Series;
  private readonly ends: Series;
  /** Over all assets: the squares of all days and of the first and last, and the products of neighbours. */
  private products = { squares: 0, atEnds: 0, lagged: 0 };

  constructor(position: Position, proposals: Proposals) {
    this.parameters = new SharedWalk(
      'own levels',
      ['phi'],
      (shared) => this.logLikelihood(shared),
      proposals,
    );
    [this.position, this.random] = [position, proposals.random];
    [this.totals, this.ends] = [newSeries(position.own.width), newSeries(position.own.width)];
  }

  /** After the own parts have been drawn. */
  observe(): void {
    const { lasting, width, days, record } = this.position.own;
    const [cells, last] = [width * days, lasting.subarray(width * (days - 1))];
    this.totals.fill(0);
    kernels.sumLastingParts(record, this.totals);
    setSum(this.ends, lasting, 1, last, 0, width);
    this.products = {
      squares: dot(lasting, lasting, 0, cells),
      atEnds: dot(lasting, lasting, 0, width) + dot(last, last, 0, width),
      lagged: dot(lasting, lasting.subarray(width), 0, cells - width),
    };
  }

  /** The law of the change in an asset's μ. */
  private changeOf(asset: number, phi: number, variance: number) {
    const { days, perAsset, target } = this.position;
    const prior = { ...target.priors.mu, mean: target.priors.mu.mean - perAsset.mu[asset] };
    const { precision, linear } = levelEvidence(
      { total: this.totals[asset], ends: this.ends[asset] },
      days,
      phi,
      variance,
    );
    return normalPosterior(prior, precision, linear);
  }

  private logLikelihood(shared: Shared): number {
    const { own, assets, book, target } = this.position;
    const { squares, atEnds, lagged } = this.products;
    const [phi, variance] = [phiOf(shared), varianceOf(shared.ownLasting)];
    const shocks = squares + phi * phi * (squares - atEnds) - 2 * phi * lagged;
    let total = (own.width * Math.log(1 - phi * phi) - shocks / variance) / 2;
    for (let i = 0; i < assets; i++) {
      const change = this.changeOf(i, phi, variance);
      total += (change.mean ** 2 / change.variance + Math.log(change.variance)) / 2;
    }
    return total + bookLogDensity(book.lasting, shared, target.market);
  }

  draw(sweep: number): void {
    const { position, totals: changes } = this;
    const { own, perAsset, assets } = position;
    this.observe();
    position.shared = this.parameters.walk(position.shared, STEPS, sweep);
    const [phi, variance] = [phiOf(position.shared), varianceOf(position.shared.ownLasting)];
    for (let i = 0; i < assets; i++)
      perAsset.mu[i] += changes[i] = drawNormal(this.changeOf(i, phi, variance), this.random);
    changes.fill(0, assets);
    kernels.lowerLastingParts(own.record, changes);
  }
}

/** Moves every μ one way and the book's lasting path the other. */
export function shiftBookLevel(
  { shared, book, days, assets, target, perAsset: { mu } }: Position,
  random: Random,
): void {
  const [prior, phi] = [target.priors.mu, phiOf(shared)];
  const stationary = setResponse(new Float64Array(days), phi, target.market);
  for (let t = 0; t < days; t++) stationary[t] = book.lasting[t] - shared.lastingLeverage * stationary[t];
  const path = { total: sum(stationary), ends: stationary[0] + stationary[days - 1] };
  const { precision, linear } = levelEvidence(path, days, phi, varianceOf(shared.bookLasting));
  const ofLevels = { mean: prior.mean - sum(mu) / assets, variance: prior.variance / assets };
  const shift = drawNormal(normalPosterior(ofLevels, precision, linear), random);
  for (let i = 0; i < assets; i++) mu[i] += shift;
  for (let t = 0; t < days; t++) book.lasting[t] -= shift;
}
