/** Each limit is far above real use. It turns a mistaken file into a quick refusal, not an exhausted machine. */
export const MAX_ASSETS = 2000;
export const MAX_DAYS = 50_000;
/** Room for every variance and covariance of 200 assets, twice over, and for MAX_ASSETS whole bars. */
export const MAX_COLUMNS = 50_000;
export const MAX_LINE_CHARACTERS = 2_000_000;
export const MAX_FILES = 20_000;

export const MEGABYTE = 2 ** 20;
/** On disk, and for gzip also once unpacked. */
export const MAX_FILE_BYTES = 16_384 * MEGABYTE;
/** Unpacked, for what must be held in memory whole: a workbook, a Parquet row group, a gzip of either. */
export const MAX_UNPACKED_BYTES = 400 * MEGABYTE;
/** Rows times columns of a daily table, which is held whole at nine bytes a cell. */
export const MAX_DAILY_CELLS = 150_000_000;
/** Rows times columns of a worksheet or a Parquet row group. */
export const MAX_CELLS = 30_000_000;
