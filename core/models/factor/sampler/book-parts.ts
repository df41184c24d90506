import type { Proposals } from '../../../mcmc/proposals.ts';
import { kernels } from '../../../numerics/workspace.ts';
import { PASSING_PHI, phiOf, type Shared, varianceOf } from '../model.ts';
import { drawPath, setResponse } from './autoregression.ts';
import { Components } from './components.ts';
import type { Position } from './position.ts';
import { SharedWalk } from './shared-walk.ts';

const MOVED = ['bookLasting', 'bookPassing', 'bookDay', 'lastingLeverage', 'passingLeverage'] as const;

/** A step costs about as much as a sweep of one asset, so a wider book can afford more. */
const stepsFor = (assets: number) => Math.min(5 + Math.floor(assets / 6), 20);

type Pair<Value> = Record<'lasting' | 'passing', Value>;

/**
 * The book's parts and the mean of the assets' own parts explain the same moves, so either would creep if drawn given
 * the other. This holds only the assets' departures from their mean. The sum of the two is then one more pair of
 * AR(1) paths, which is integrated out to draw the book's parameters, then drawn, and then split again.
 */
export class BookParts {
  readonly parameters: SharedWalk;
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly mean: Components;
  /** Per day: the assets' precision-weighted view of that sum plus the one-day part. */
  private readonly view: Float64Array;
  private readonly response: Pair<Float64Array>;
  private readonly scratch: Float64Array;

  constructor(position: Position, proposals: Proposals) {
    const path = () => new Float64Array(position.days);
    this.position = position;
    this.proposals = proposals;
    this.parameters = new SharedWalk('book parts', MOVED, (shared) => this.logLikelihood(shared), proposals);
    this.mean = new Components(1, position.days);
    [this.view, this.scratch] = [path(), path()];
    this.response = { lasting: path(), passing: setResponse(path(), PASSING_PHI, position.target.market) };
  }

  /** After the own parts have been drawn. */
  observe(): void {
    const { record, common, daySums, own, shared, target } = this.position;
    const { dayLasting, dayPassing, dayPrecision, dayError } = daySums;
    kernels.sumOverAssets(record);
    setResponse(this.response.lasting, phiOf(shared), target.market);
    for (let t = 0; t < common.length; t++)
      this.view[t] =
        common[t] + (dayLasting[t] + dayPassing[t]) / own.width + (dayError[t] / dayPrecision[t] || 0);
  }

  /** The variances of the shocks to the mean of the own parts. */
  private ofOwnMean(shared: Shared): Pair<number> {
    const { width } = this.position.own;
    return { lasting: varianceOf(shared.ownLasting) / width, passing: varianceOf(shared.ownPassing) / width };
  }

  /** Sets what `mean` sees, and returns its law. */
  private prepare(shared: Shared) {
    const { view, response } = this;
    const { observed, precision } = this.mean;
    const { dayPrecision } = this.position.daySums;
    const [ofDay, ofOwn] = [varianceOf(shared.bookDay), this.ofOwnMean(shared)];
    const { lastingLeverage, passingLeverage } = shared;
    for (let t = 0; t < view.length; t++) {
      observed[2 * t] =
        view[t] - lastingLeverage * response.lasting[t] - passingLeverage * response.passing[t];
      precision[2 * t] = dayPrecision[t] / (1 + dayPrecision[t] * ofDay);
    }
    return {
      phi: phiOf(shared),
      lasting: varianceOf(shared.bookLasting) + ofOwn.lasting,
      passing: varianceOf(shared.bookPassing) + ofOwn.passing,
    };
  }

  /** Up to a constant. */
  private logLikelihood(shared: Shared): number {
    const { dayPrecision } = this.position.daySums;
    const ofDay = varianceOf(shared.bookDay);
    let [logs, product] = [0, 1];
    for (let t = 0; t < dayPrecision.length; t++) {
      product *= 1 + dayPrecision[t] * ofDay;
      if (product > 1e200) [logs, product] = [logs + Math.log(product), 1];
    }
    return this.mean.logLikelihood(this.prepare(shared)) - (logs + Math.log(product)) / 2;
  }

  /** The grids of the own parts are left as they were, and their mean's change is put in `common` instead. */
  draw(sweep: number): void {
    const { position, mean, response } = this;
    const { random } = this.proposals;
    this.observe();
    position.shared = this.parameters.walk(position.shared, stepsFor(position.assets), sweep);
    const { shared, book, common, daySums, days, own } = position;
    const law = this.prepare(shared);
    mean.draw(law, random);

    const ofOwn = this.ofOwnMean(shared);
    const ofDay = varianceOf(shared.bookDay);
    for (let t = 0; t < days; t++) {
      const precision = daySums.dayPrecision[t] + 1 / ofDay;
      const error = mean.observed[2 * t] - mean.lasting[2 * t] - mean.passing[2 * t];
      book.day[t] = (daySums.dayPrecision[t] * error) / precision + random.normal() / Math.sqrt(precision);
      common[t] = book.day[t];
    }
    const split = (part: keyof Pair<unknown>, phi: number, leverage: number, ownSums: Float64Array) => {
      const share = 1 - ofOwn[part] / law[part];
      const noise = drawPath(this.scratch, phi, share * ofOwn[part], random);
      const [path, total, responses] = [book[part], mean[part], response[part]];
      for (let t = 0; t < days; t++) {
        const ofBook = share * total[2 * t] + noise[t];
        path[t] = ofBook + leverage * responses[t];
        common[t] += total[2 * t] + leverage * responses[t] - ownSums[t] / own.width;
      }
    };
    split('passing', PASSING_PHI, shared.passingLeverage, daySums.dayPassing);
    split('lasting', law.phi, shared.lastingLeverage, daySums.dayLasting);
  }
}
