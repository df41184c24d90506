import { ENOUGH_VALUES } from '../market/checks.ts';
import type { Panel } from '../market/panel.ts';
import { blankPanel } from '../market/select.ts';
import { hasCovarianceHeader, readCovariances } from './covariance-layout.ts';
import { parseRows } from './csv.ts';
import { toDatedTable, type DatedTable } from './dated-table.ts';
import { faultAt } from './file-errors.ts';
import type { FileKind, ImportOptions } from './import-options.ts';
import { listFiles, readText } from './sources.ts';

const MAX_ASSETS = 200;
/** A log return of 1000% multiplies a price by 22,000. */
const MAX_RETURN = 1000;

/** One file's share of a panel, still in the file's own units. */
export interface MarketFile extends Pick<DatedTable, 'file' | 'headerRow' | 'rows' | 'dateOrder'> {
  kind: FileKind;
  panel: Panel;
  warnings: string[];
}

function readReturns(table: DatedTable, confirmed: boolean): { panel: Panel; warnings: string[] } {
  const { file } = table;
  table.columns.forEach((series, k) => {
    const column = table.names[k];
    const moves = series.filter(Boolean);
    if (!confirmed && moves.length >= ENOUGH_VALUES && moves.every((value) => value > 0)) {
      throw faultAt(
        { file, column },
        'no value is negative, so these look like prices or variances. Give daily log returns, or --kind returns if they are.',
      );
    }
    const t = series.findIndex((value) => Math.abs(value) > MAX_RETURN);
    if (t >= 0) {
      throw faultAt(
        { file, row: table.rows[t], column },
        `${series[t]} is too large for a daily return. Correct it, or leave the cell blank if it is missing.`,
      );
    }
  });
  return { panel: { ...blankPanel(table.names, table.dates), returns: table.columns }, warnings: [] };
}

export function parseMarketFile(file: string, text: string, options: ImportOptions = {}): MarketFile {
  const table = toDatedTable(file, parseRows(file, text), options.dateOrder);
  const { headerRow, rows, dateOrder } = table;
  const kind = hasCovarianceHeader(table) ? 'realized-covariance' : 'returns';
  if (options.kind && options.kind !== kind) {
    throw faultAt(
      { file, row: headerRow },
      `the header is that of ${kind}, not ${options.kind}: covariances, and only they, are named ROW:COL. Leave out --kind.`,
    );
  }
  if (table.names.length > (kind === 'returns' ? MAX_ASSETS : MAX_ASSETS ** 2)) {
    throw faultAt({ file, row: headerRow }, `there are over ${MAX_ASSETS} assets. Keep those that you hold.`);
  }
  const content = kind === 'returns' ? readReturns(table, options.kind === kind) : readCovariances(table);
  return { file, headerRow, rows, dateOrder, kind, ...content };
}

/** Returns come first, so that they set the order of the assets however the files were named. */
export async function readMarketFiles(
  paths: readonly string[],
  options: ImportOptions,
): Promise<MarketFile[]> {
  const files: MarketFile[] = [];
  for (const file of await listFiles(paths)) files.push(parseMarketFile(file, await readText(file), options));
  return files.sort((a, b) => Number(b.kind === 'returns') - Number(a.kind === 'returns'));
}
