/** One asset's session: ascending times, and 100 times the log of each price. */
export interface Path {
  times: Float64Array;
  levels: Float64Array;
}

/** Intervals are counted from `origin`, and each includes its end. An `interval` of zero keeps every price. */
export interface Grid {
  origin: number;
  interval: number;
}

export interface Measure {
  value: number;
  /** How many returns it rests on. */
  returns: number;
}

function endOfInterval(time: number, { origin, interval }: Grid): number {
  return interval > 0 ? origin + Math.ceil((time - origin) / interval) * interval : time;
}

/** The sum of squared returns from the first price through the last price of each interval, in percent squared. */
export function realizedVariance({ times, levels }: Path, grid: Grid): Measure {
  let [value, returns, level] = [0, 0, levels[0]];
  for (let k = 1; k < times.length; k++) {
    const end = endOfInterval(times[k], grid);
    while (k + 1 < times.length && times[k + 1] <= end) k++;
    value += (levels[k] - level) ** 2;
    level = levels[k];
    returns++;
  }
  return { value, returns };
}

/**
 * The correlation of returns between the pair's refresh times: each is the first moment by which both have traded
 * since the one before. The first refresh time is used, and the last in each interval.
 */
export function realizedCorrelation(a: Path, b: Path, grid: Grid): Measure {
  const { times: timesA, levels: levelsA } = a;
  const { times: timesB, levels: levelsB } = b;
  let [squaresA, squaresB, products, returns] = [0, 0, 0, 0];
  // The prices at the last refresh time that was used, and at the latest one, which may yet be used.
  let [usedA, usedB, latestA, latestB] = [-1, -1, -1, -1];
  let end = -Infinity;
  for (;;) {
    let i = latestA + 1;
    let j = latestB + 1;
    const time = i < timesA.length && j < timesB.length ? Math.max(timesA[i], timesB[j]) : Infinity;
    if (time > end) {
      if (usedA >= 0) {
        const returnA = levelsA[latestA] - levelsA[usedA];
        const returnB = levelsB[latestB] - levelsB[usedB];
        squaresA += returnA * returnA;
        squaresB += returnB * returnB;
        products += returnA * returnB;
        returns++;
      }
      if (time === Infinity) break;
      end = latestA < 0 ? time : endOfInterval(time, grid);
      usedA = latestA;
      usedB = latestB;
    }
    while (i + 1 < timesA.length && timesA[i + 1] <= time) i++;
    while (j + 1 < timesB.length && timesB[j + 1] <= time) j++;
    latestA = i;
    latestB = j;
  }
  return { value: products / Math.sqrt(squaresA * squaresB), returns };
}

/** Ten, or half of what a full session could give if that is fewer, but never under four. */
export function leastReturns(sessionLength: number, spacing: number): number {
  return Math.max(4, Math.min(10, Math.ceil(sessionLength / spacing / 2)));
}
