import { realpath } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { checkExportPath } from '../../export/formats.ts';
import { faultAt } from '../../file-errors.ts';
import { jsonDigest } from '../../market/fingerprint.ts';
import { pathKey } from '../../import/formats/path-key.ts';
import { type Database, write } from '../../store/database.ts';
import { loadDocument, saveDocument } from '../../store/market-data.ts';
import { ensurePortfolio } from '../../store/portfolios.ts';
import type { ParsedInput } from '../api.ts';
import { checkFolder, watchedFilesIn } from './folder.ts';
import type { Routine } from '../reports.ts';

const real = async (path: string) => pathKey(await realpath(path).catch(() => path));

export function routineOf(db: Database, portfolio: string): Routine {
  return loadDocument(db, portfolio, 'routine') ?? { folder: null, exportPath: null };
}

export async function saveRoutine(db: Database, input: ParsedInput<'saveRoutine'>): Promise<Routine> {
  const routine = routineOf(db, input.portfolio);
  for (const key of input.forget) routine[key] = null;
  if (input.folder) await checkFolder((routine.folder = resolve(input.folder)));
  if (input.exportPath) await checkExportPath((routine.exportPath = resolve(input.exportPath)));
  const { folder, exportPath } = routine;
  if (folder && exportPath && (await real(folder)) === (await real(dirname(exportPath)))) {
    const cause = 'it is in the watched folder, and would be imported as data. Choose another folder.';
    throw faultAt({ file: exportPath }, cause);
  }
  write(db, () => saveDocument(db, ensurePortfolio(db, input.portfolio), 'routine', routine));
  return routine;
}

export async function folderMark(db: Database, portfolio: string): Promise<string | null> {
  const routine = routineOf(db, portfolio);
  if (!routine.folder) return null;
  return jsonDigest([routine, await watchedFilesIn(routine.folder)]);
}
