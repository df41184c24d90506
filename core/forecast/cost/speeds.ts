// The speeds behind the time estimate. Check them against the benchmarks when a model's speed changes.

/** The paper's data. Other sizes scale by `workOf`. */
export const REFERENCE = { assets: 9, pairs: 36, days: 2242 };

/** Seconds on one core at the reference size. */
export const SECONDS = {
  sweep: { mrsv: 0.011, crsv: 0.009 },
  /** Added to a sweep where every R_t is decomposed in full. */
  decomposing: 0.028,
  /** Added to a sweep by each leverage factor after the first. */
  factor: 0.0025,
  /** MRSV-plus's moving averages. */
  blend: 0.1,
  /** Setting a chain up and handing it back. */
  chain: 0.03,
  /** A classical model from nothing, and from the day before. */
  classical: {
    dcc: { cold: 0.08, warm: 0.01 },
    heavy: { cold: 0.3, warm: 0.015 },
    har: { cold: 0.12, warm: 0.03 },
    ewma: { cold: 0.02, warm: 0.004 },
  },
};

/** An asset's own paths cost about as much as this many pairs'. */
export const PAIRS_AN_ASSET = 3;

/** Whatever the size: starting threads and storing the result, and one day of a backtest. */
export const OVERHEAD_SECONDS = { job: 1.5, day: 0.02 };

/** How much faster and slower than these speeds a computer may well be. */
export const SPREAD = { fast: 0.7, slow: 1.5 };

/** A job that may take longer than this says so first. */
export const LONG_SECONDS = 25;
