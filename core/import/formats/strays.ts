import { stat } from 'node:fs/promises';
import { InputError } from '../../errors.ts';
import { stampColumnForm } from '../cells/stamp-forms.ts';
import { isNumberColumn } from '../cells/numbers.ts';
import type { Table } from '../table.ts';
import { NoTableError } from './opened.ts';

type Finding = 'dated' | 'undated' | 'unreadable' | 'stray';

/** A watched folder is listed again and again. */
const findings = new Map<string, { version: string; finding: Finding }>();

function hasDatedNumbers({ sample }: Table): boolean {
  const columns = [...sample[0].cells.keys()].slice(0, 40);
  const stamp = columns.find((column) => (stampColumnForm(sample, column) ?? 'serial') !== 'serial');
  return stamp !== undefined && columns.some((column) => column !== stamp && isNumberColumn(sample, column));
}

const NAMES_ASSETS = /^(symbol|ticker|asset|isin)s?$/i;

async function examine(file: string): Promise<Finding> {
  try {
    const tables = await (await import('./open.ts')).openTables(file);
    if (tables.some(hasDatedNumbers)) return 'dated';
    const listsAssets = tables.some(({ header }) =>
      header[0]?.cells.some((cell) => NAMES_ASSETS.test(`${cell}`)),
    );
    return listsAssets ? 'undated' : 'stray';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof NoTableError ? 'stray' : 'unreadable';
  }
}

async function findingOf(file: string): Promise<Finding> {
  const status = await stat(file).catch(() => undefined);
  if (!status) return 'stray';
  const version = `${status.size} ${status.mtimeMs} ${status.ctimeMs}`;
  if (findings.get(file)?.version !== version) findings.set(file, { version, finding: await examine(file) });
  return findings.get(file)!.finding;
}

/**
 * Those of a folder's JSON and zip files that are data, rather than settings or something else. Beside dated
 * tables an unreadable one stays, so that it gets its message and no asset is silently left out.
 */
export async function withoutStrays(files: readonly string[]): Promise<string[]> {
  const found: Finding[] = [];
  for (const file of files) found.push(await findingOf(file));
  return found.includes('dated') ? files.filter((_, k) => found[k] !== 'stray') : [];
}
