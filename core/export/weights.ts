import { extname } from 'node:path';
import type { Forecast } from '../forecast/forecast.ts';
import type { ModelSettings } from '../forecast/settings.ts';
import type { Allocation } from '../portfolio/allocation.ts';
import { checkWritable, writeAtomically } from './atomic-write.ts';
import type { CsvOptions } from './csv-options.ts';
import { csvFile, delimitedText, type Field } from './delimited-text.ts';
import { faultAt } from '../file-errors.ts';

/** Weights, and everything that made them. */
export interface ExportContent {
  portfolio: string;
  allocation: Allocation;
  forecast: Forecast;
  settings: ModelSettings;
  fingerprint: string;
  version: string;
  createdAt: string;
}

function weightRows({ allocation, forecast }: ExportContent): Field[][] {
  const { asOf, assets, weights, cash, warnings } = allocation;
  const origin = [asOf, forecast.model, forecast.convergence?.converged ?? null];
  const values = [...weights, cash];
  return [
    ['asset', 'weight', 'as_of', 'model', 'converged', 'warnings'],
    ...[...assets, 'Cash'].map((asset, i) => [asset, values[i], ...origin, i ? null : warnings.join(' ')]),
  ];
}

/** The CSV file's table as tab-separated text, for the clipboard. Only the decimal mark is a choice. */
export function weightsTsv(content: ExportContent, options: CsvOptions = {}): string {
  return delimitedText(weightRows(content), { ...options, separator: '\t' });
}

/** Lets a caller refuse a bad path before a long fit. */
export async function checkExportPath(file: string): Promise<'.xlsx' | '.csv'> {
  const format = extname(file).toLowerCase();
  if (format !== '.xlsx' && format !== '.csv') {
    throw faultAt({ file }, 'the name does not say which format to write. End it in .xlsx or .csv.');
  }
  await checkWritable(file);
  return format;
}

/** Writes a workbook or a CSV file, by the ending of the name. */
export async function exportWeights(
  file: string,
  content: ExportContent,
  options?: CsvOptions,
): Promise<void> {
  if ((await checkExportPath(file)) === '.csv')
    return writeAtomically(file, csvFile(weightRows(content), options));
  const { weightsWorkbook } = await import('./workbook/weights-workbook.ts');
  return writeAtomically(file, await weightsWorkbook(content));
}
