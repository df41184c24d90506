import type { ExportContent } from './content.ts';
import { type CsvOptions, delimitedText, type Field } from './delimited-text.ts';
import { exportTo } from './formats.ts';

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

export function exportWeights(file: string, content: ExportContent, options?: CsvOptions): Promise<void> {
  const workbook = async () => (await import('./workbook/weights-workbook.ts')).weightsWorkbook(content);
  return exportTo(file, { rows: () => weightRows(content), workbook }, options);
}
