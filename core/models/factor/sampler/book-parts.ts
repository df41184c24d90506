import type { Proposals, StepSizes } from '../../../mcmc/proposals.ts';
import { sum } from '../../../numerics/lists.ts';
import { kernels } from '../../../numerics/workspace.ts';
import { normalLogPrior } from '../../sv/prior-densities.ts';
import { PASSING_PHI, phiOf, type Shared, SHARED_PRIORS, varianceOf } from '../model.ts';
import { drawPath, type PathSums, setResponse } from './autoregression.ts';
import { Components } from './components.ts';
import type { Position } from './position.ts';

const MOVED = ['bookLasting', 'bookPassing', 'bookDay', 'lastingLeverage', 'passingLeverage'] as const;
const STEP_SIZE = { start: 0.1, least: 1e-3, most: 2, target: 0.33 };

type Pair<Value> = Record<'lasting' | 'passing', Value>;

/**
 * The book's parts and the mean of the assets' own parts explain the same moves, so either would creep if drawn given
 * the other. This holds only the assets' departures from their mean. The sum of the two is then one more pair of
 * AR(1) paths, which is integrated out to draw the book's parameters, then drawn, and then split again.
 */
export class BookParts {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly sizes: StepSizes;
  private readonly mean: Components;
  /** Per day: the assets' precision-weighted view of that sum plus the one-day part. */
  private readonly view: Float64Array;
  private readonly response: Pair<Float64Array>;
  private readonly scratch: Float64Array;

  constructor(position: Position, proposals: Proposals) {
    const path = () => new Float64Array(position.days);
    this.position = position;
    this.proposals = proposals;
    this.sizes = proposals.stepSizes('book parts', MOVED.length, STEP_SIZE);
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
  logDensity(shared: Shared): number {
    const { dayPrecision } = this.position.daySums;
    const ofDay = varianceOf(shared.bookDay);
    let [logs, product] = [0, 1];
    for (let t = 0; t < dayPrecision.length; t++) {
      product *= 1 + dayPrecision[t] * ofDay;
      if (product > 1e200) [logs, product] = [logs + Math.log(product), 1];
    }
    return (
      this.mean.logLikelihood(this.prepare(shared)) -
      (logs + Math.log(product)) / 2 +
      sum(MOVED.map((name) => normalLogPrior(shared[name], SHARED_PRIORS[name])))
    );
  }

  private drawParameters(): void {
    const { position, proposals, sizes } = this;
    let density = this.logDensity(position.shared);
    MOVED.forEach((name, k) => {
      const proposed = { ...position.shared, [name]: position.shared[name] + sizes.at(k) * proposals.step() };
      const proposedDensity = this.logDensity(proposed);
      const isAccepted = proposals.accepts(proposedDensity - density);
      if (isAccepted) [position.shared, density] = [proposed, proposedDensity];
      sizes.adapt(k, Number(isAccepted), 1);
    });
  }

  /**
   * The grids of the own parts are left as they were, and their mean's change is put in `common` instead.
   * Returns the change that every asset's own lasting path has thereby had.
   */
  draw(): PathSums {
    this.observe();
    this.drawParameters();
    const { position, mean, response } = this;
    const { random } = this.proposals;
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
      const change = drawPath(this.scratch, phi, share * ofOwn[part], random);
      const [path, total, responses] = [book[part], mean[part], response[part]];
      for (let t = 0; t < days; t++) {
        const ofBook = share * total[2 * t] + change[t];
        path[t] = ofBook + leverage * responses[t];
        change[t] = total[2 * t] - ofBook - ownSums[t] / own.width;
        common[t] += path[t] + change[t];
      }
      return change;
    };
    split('passing', PASSING_PHI, shared.passingLeverage, daySums.dayPassing);
    const change = split('lasting', law.phi, shared.lastingLeverage, daySums.dayLasting);
    return { total: sum(change), ends: change[0] + change[days - 1] };
  }
}
