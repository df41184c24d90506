// The counts behind the memory estimate. Check them against peak memory when a model's arrays change.

const MB = 1e6;

/** Series of one window's length in a thread's WebAssembly workspace. */
export interface SeriesCounts {
  perPair: number;
  perLinkedPair: number;
  perAsset: number;
}

export const WORKSPACE_SERIES = {
  mrsv: { perPair: 3, perLinkedPair: 2, perAsset: 18 },
  blend: { perPair: 10, perLinkedPair: 2, perAsset: 8 },
  crsv: { perPair: 2, perLinkedPair: 0, perAsset: 10 },
  dcc: { perPair: 2, perLinkedPair: 0, perAsset: 8 },
  heavy: { perPair: 4, perLinkedPair: 0, perAsset: 10 },
  har: { perPair: 7, perLinkedPair: 0, perAsset: 12 },
  ewma: { perPair: 2, perLinkedPair: 0, perAsset: 6 },
} satisfies Record<string, SeriesCounts>;

/** Per asset and leverage factor: the loadings. */
export const LOADING_SERIES = 1;
export const SCRATCH_SERIES = 60;

/**
 * Outside the workspace, in tables: a table is one chain's paths, a number a day for each pair and three for
 * each asset. The counts include copies that are already garbage, since those count towards the peak.
 */
export const TABLES = {
  /** The data, the start, the tallies and the result, and their copies on the way in and out. */
  perRunningTask: 8,
  /** In the desk: the old state and the new, the tallies, and the copies on the way to and from SQLite. */
  perChain: 11,
  /** In the desk: the window, and the paths' bands. */
  perForecast: 8,
  /** In the desk: the days and the state of each leg of a backtest, all of which wait at once. */
  perLeg: 3,
};

/** Of the portfolio's whole panel, while it is loaded and checked. */
export const PANEL_COPIES = 4;
/** Of kept draws and of a backtest's forecasts: held, serialised, and held by the thread that reads them. */
export const RESULT_COPIES = 4;

export const PROCESS_BYTES = 130 * MB;
export const THREAD_BYTES = 70 * MB;
export const LENT_THREAD_BYTES = 10 * MB;

/** The kernels cannot be relied on for higher addresses. */
export const WORKSPACE_LIMIT = 2 ** 31;
/** better-sqlite3 lowers SQLite's limit on one value to V8's on a string. */
export const RECORD_LIMIT = 2 ** 29 - 24;
