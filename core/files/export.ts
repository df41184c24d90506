import { extname } from 'node:path';
import type { Forecast } from '../models/forecast.ts';
import type { ModelSettings } from '../models/settings.ts';
import type { Allocation } from '../portfolio/objective.ts';
import { checkWritable, writeAtomically } from './atomic-write.ts';
import { faultAt } from './file-errors.ts';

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

/** A spreadsheet would run text that starts like a formula, so that gets a leading apostrophe. */
function csvText(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function weightsCsv({ allocation, forecast }: ExportContent): string {
  const { asOf, assets, weights, cash, warnings } = allocation;
  const origin = [asOf, csvText(forecast.model), forecast.convergence?.converged ?? ''];
  const values = [...weights, cash];
  const rows = [...assets, 'Cash'].map((asset, i) =>
    [csvText(asset), values[i], ...origin, i === 0 ? csvText(warnings.join(' ')) : ''].join(','),
  );
  const text = ['asset,weight,as_of,model,converged,warnings', ...rows, ''].join('\r\n');
  // Excel needs the mark to read UTF-8, while some scripts trip over it, so plain ASCII goes without.
  return Buffer.byteLength(text) > text.length ? `\uFEFF${text}` : text;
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

export async function exportWeights(file: string, content: ExportContent): Promise<void> {
  if ((await checkExportPath(file)) === '.csv') return writeAtomically(file, weightsCsv(content));
  const { buildWorkbook } = await import('./workbook.ts');
  return writeAtomically(file, await buildWorkbook(content));
}
