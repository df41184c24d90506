import type { Reporter, RunningMoments } from '../../mcmc/recorder.ts';
import { addDraw, addPath, emptyTallies } from '../../mcmc/tally.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { newSeries } from '../../numerics/series.ts';
import { kernels } from '../../numerics/workspace.ts';
import { PASSING_PHI, phiOf, varianceOf } from './model.ts';
import { parametersOf } from './reported.ts';
import type { Position } from './sampler/position.ts';

/**
 * `paths` has each asset's log variance over the days shown. Per day ahead, `logVariances` has the law of each asset's,
 * and `variances` the mean of its exponential. `weighted` sums each asset's variances times its `precisions`.
 * An endpoint is each asset's expected log variance for tomorrow, given one draw of the paths.
 */
export type Moments = RunningMoments<
  'paths' | 'logVariances' | 'variances' | 'weighted' | 'biases',
  number[]
>;

/** The sum over the window hardly changes with the draw. */
const WEIGHTED_STRIDE = 4;

/** What one draw says of the days ahead. The assets' own parts are integrated out, which removes most of the noise. */
export function outlookOf({ shared, book, own, perAsset, assets, days, target }: Position) {
  const phi = phiOf(shared);
  const shock = target.market[days - 1];
  const ofBook = {
    lasting: phi * book.lasting[days - 1] + shared.lastingLeverage * shock,
    passing: PASSING_PHI * book.passing[days - 1] + shared.passingLeverage * shock,
  };
  const mu = perAsset.mu.slice(0, assets);
  const lastDays = indicesTo(assets).map((i) => own.lastDay(i));
  const drawn = indicesTo(assets).map((i) => {
    const cell = (days - 1) * own.width + i;
    return (
      mu[i] + ofBook.lasting + ofBook.passing + phi * own.lasting[cell] + PASSING_PHI * own.passing[cell]
    );
  });

  /** Each asset's log variance on this day, where 1 is tomorrow. */
  function lawOn(day: number): { means: number[]; variances: number[] } {
    let future = varianceOf(shared.bookDay);
    for (let k = 0; k < day; k++) {
      const [a, b] = [phi ** k, PASSING_PHI ** k];
      future += a * a * (varianceOf(shared.bookLasting) + varianceOf(shared.ownLasting));
      future += b * b * (varianceOf(shared.bookPassing) + varianceOf(shared.ownPassing));
      // The market's shock of the last day is known, and those of later days have variance 1.
      if (k < day - 1) future += (a * shared.lastingLeverage + b * shared.passingLeverage) ** 2;
    }
    const [a, b] = [phi ** day, PASSING_PHI ** day];
    const common = phi ** (day - 1) * ofBook.lasting + PASSING_PHI ** (day - 1) * ofBook.passing;
    return {
      means: lastDays.map(({ lasting, passing }, i) => mu[i] + common + a * lasting + b * passing),
      variances: lastDays.map(
        (last) =>
          future + a * a * last.lastingVariance + 2 * a * b * last.covariance + b * b * last.passingVariance,
      ),
    };
  }
  return { drawn, lawOn };
}

/** `look` must be called in each sweep, when every path is in its place. */
export function reporterOf(position: Position): Reporter<Moments> & { look(): void } {
  const { assets, target, own, h, perAsset, measures } = position;
  const tallies = {
    paths: emptyTallies(assets, target.shownDays),
    logVariances: emptyTallies(target.daysAhead, assets),
    variances: emptyTallies(target.daysAhead, assets),
    weighted: emptyTallies(1, assets),
    biases: emptyTallies(1, assets),
  };
  const precisions = position.gridOf(target.precisions, 0);
  const weighted = newSeries(own.width);
  const path = new Float64Array(target.shownDays);
  let outlook: ReturnType<typeof outlookOf>;

  function tallyWeighted(): void {
    weighted.fill(0);
    kernels.sumWeightedVariances(position.record, precisions, weighted);
    addDraw(tallies.weighted[0], weighted);
  }

  function tallyDay(day: number): number[] {
    const { means, variances } = outlook.lawOn(day);
    const expected = means.map((mean, i) => Math.exp(mean + variances[i] / 2));
    addDraw(tallies.logVariances[day - 1], means, variances);
    addDraw(tallies.variances[day - 1], expected);
    return expected;
  }

  return {
    moments: { tallies, endpoints: [] },
    assets,
    look: () => void (outlook = outlookOf(position)),
    parameters: () => parametersOf(position.shared, perAsset, measures),
    tallyPaths() {
      tallies.paths.forEach((tally, i) => addPath(tally, position.readAsset(h, i, path)));
      addDraw(tallies.biases[0], perAsset.xi);
    },
    tallyForecast(draw) {
      if (draw % WEIGHTED_STRIDE === 0) tallyWeighted();
      for (let day = 2; day <= target.daysAhead; day++) tallyDay(day);
      return tallyDay(1).map((variance) => variance ** target.share);
    },
    endpoint: () => outlook.drawn,
  };
}
