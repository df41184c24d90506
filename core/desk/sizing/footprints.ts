// The counts behind the memory estimate, apart from each model's own.

const MB = 1e6;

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
  /** In the desk: the state of each leg of a backtest and its copy, all of which wait at once. */
  perLeg: 2,
};

/** Of the portfolio's whole panel, while it is loaded and checked. */
export const PANEL_COPIES = 4;
/** Of kept draws and of a backtest's reduced days: held, serialised, and held by the thread that reads them. */
export const RESULT_COPIES = 4;

/** Of a forecast's covariance, on its way between threads, into SQLite and through the optimiser. */
export const FORECAST_MATRICES = 30;
/** Of one day's covariance, while a backtest factorises it and optimises on it. */
export const REDUCTION_MATRICES = 20;
/** The numbers that a backtest's day holds besides its weights, with the objects round them. */
export const LOSSES_A_DAY = 80;

export const PROCESS_BYTES = 130 * MB;
export const THREAD_BYTES = 70 * MB;
export const SPARE_THREAD_BYTES = 10 * MB;

/** The kernels cannot be relied on for higher addresses. */
export const WORKSPACE_LIMIT = 2 ** 31;
/** better-sqlite3 lowers SQLite's limit on one value to V8's on a string. */
export const RECORD_LIMIT = 2 ** 29 - 24;
