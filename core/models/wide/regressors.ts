import type { RaggedWindow } from '../../forecast/ragged-window.ts';
import { knownMean } from '../../numerics/lists.ts';
import { pastAverage } from '../../numerics/moving-average.ts';
import { newSeries, type Series, seriesList, setAffine, setExp, setProduct } from '../../numerics/series.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import { joiningDays, type Level, LEVEL_HALF_LIFE, startedAverage } from './levels.ts';
import { dailyMean, marketShocksOf, shocksOf } from './shocks.ts';
import { weekdayEffects } from './weekdays.ts';

/** Half-lives in days. */
const OF_VOLATILITY = [1, 5, 25];
const OF_OWN_SHOCKS = 3;
const OF_MARKET_SHOCKS = [2, 10];
const OF_BETA = 120;

/** Keeps the logarithm finite after days without a move. */
const FLOOR = 0.03;

/** Below this beta an asset is a bet against the book, such as an inverse fund, and grows riskier as it rises. */
const INVERSE_BETA = -0.25;

/** The coefficients, in the order of the regressors, that a fit starts from and is drawn towards. */
export const USUAL_COEFFICIENTS = {
  measured: [0.3, 0, 0.45, 0.3, 0.35, -0.5, -0.17, -0.15, -0.2, 0.7, 0],
  unmeasured: [0.12, 0, 0.4, 0.15, 0.35, -0.25, -0.15, -0.3, -0.3, 0.5, 0],
};

/** Recent volatility against the usual, in log variance. Averages of volatilities are less swayed by one jump. */
function burstsOf(asset: Level): Series[] {
  const bursts = seriesList(OF_VOLATILITY.length, asset.level.length);
  inWorkspace(() => {
    const volatility = newSeries(asset.variance.length);
    for (let t = 0; t < volatility.length; t++) volatility[t] = Math.sqrt(asset.variance[t]);
    const usual = startedAverage(volatility, LEVEL_HALF_LIFE, asset);
    bursts.forEach((burst, k) => {
      const recent = startedAverage(volatility, OF_VOLATILITY[k], asset);
      for (let t = asset.listed; t < burst.length; t++) burst[t] = 2 * Math.log(recent[t] / usual[t] + FLOOR);
    });
  });
  return bursts;
}

/**
 * Per asset, what its log variance departs from its level by, for each day and for tomorrow: its own bursts, the
 * book's, its own recent shocks, the market's shocks times its beta, the weekday, and a constant.
 */
export function regressorsOf({ assets, dates }: RaggedWindow, levels: Level[]): Series[][] {
  const length = levels[0].level.length;
  const own = levels.map(burstsOf);
  const joined = joiningDays(assets, levels);
  const common = OF_VOLATILITY.map((_, k) =>
    dailyMean(
      own.map((bursts) => bursts[k]),
      joined,
    ),
  );
  const scratch = newSeries(length);
  // These hold the surprises until the weekdays' effects are known.
  const leverages = assets.map(() => seriesList(OF_MARKET_SHOCKS.length, length));
  const surprises = leverages.map(([series]) => series.subarray(0, -1));
  const shocks = assets.map(({ y }, i) => {
    const { variance } = levels[i];
    setExp(scratch, 1, own[i][1], 0, length);
    setProduct(scratch, 1, scratch, levels[i].level, 0, length);
    for (let t = 0; t < y.length; t++) surprises[i][t] = Math.sqrt(variance[t] / scratch[t]);
    return shocksOf(y, scratch);
  });
  const market = marketShocksOf(shocks);
  const marketTrends = OF_MARKET_SHOCKS.map((halfLife) => pastAverage(market, halfLife, 0, 1));
  const weekday = weekdayEffects(dates, dailyMean(surprises));
  const constant = newSeries(length).fill(1);
  return shocks.map((shock, i) => {
    const leverage = leverages[i];
    inWorkspace(() => {
      setProduct(scratch, 1, shock, market, 0, length - 1);
      const products = scratch.subarray(0, -1);
      if (knownMean(products) < INVERSE_BETA)
        for (const series of [shock, products]) setAffine(series, -1, series, 0, 0, length - 1);
      const beta = pastAverage(products, OF_BETA, 0, 5);
      leverage.forEach((series, k) => setProduct(series, 1, beta, marketTrends[k], 0, length));
    });
    return [...own[i], ...common, pastAverage(shock, OF_OWN_SHOCKS, 0, 1), ...leverage, weekday, constant];
  });
}
