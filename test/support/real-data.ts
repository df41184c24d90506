import { join } from 'node:path';
import { openDesk } from '../../core/desk/desk.ts';
import { selectAssets } from '../../core/market/select.ts';
import { inlineRunner } from '../../core/tasks.ts';

export const PAPER_ASSETS = ['JPM', 'IBM', 'MSFT', 'XOM', 'AA', 'AXP', 'DD', 'GE', 'KO'];

export const tidyFiles = (folder) =>
  ['returns.csv', 'realized_covariance.csv'].map((file) => join(folder, file));

/** The tidy pair in a folder, read as the product reads it. */
export async function readPanel(folder, assets = undefined) {
  const desk = openDesk({ database: ':memory:', runner: inlineRunner });
  await desk.call('import', { paths: tidyFiles(folder) });
  const panel = await desk.call('data', {});
  desk.close();
  return assets ? selectAssets(panel, assets) : panel;
}

export const volatilitiesOf = ({ covariance }) => covariance.map((row, i) => Math.sqrt(row[i]));

export const largestRelativeGap = (values, reference) =>
  Math.max(...values.map((value, i) => Math.abs(value / reference[i] - 1)));
