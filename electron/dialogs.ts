import { basename, dirname, extname, join } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { EXPORT_FORMATS } from '../core/export/formats.ts';
import { keepFolder, lastFolder } from './last-folders.ts';

const FILTERS = [...EXPORT_FORMATS, { name: 'PNG image', ending: 'png' }].map(({ name, ending }) => ({
  name,
  extensions: [ending],
}));

export async function askForSources(
  window: BrowserWindow,
  kind: 'openFile' | 'openDirectory',
): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: 'Import market data',
    buttonLabel: 'Import',
    defaultPath: await lastFolder('import'),
    properties: [kind, 'multiSelections'],
  });
  if (canceled || filePaths.length === 0) return [];
  keepFolder('import', kind === 'openFile' ? dirname(filePaths[0]) : filePaths[0]);
  return filePaths;
}

export async function askForWatchedFolder(window: BrowserWindow): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: 'Watch a folder',
    buttonLabel: 'Watch',
    defaultPath: await lastFolder('watch'),
    properties: ['openDirectory', 'createDirectory'],
  });
  if (canceled || filePaths.length === 0) return null;
  keepFolder('watch', filePaths[0]);
  return filePaths[0];
}

export async function askForTarget(
  window: BrowserWindow,
  suggestedName: string,
  title = 'Export',
): Promise<string | null> {
  const extension = extname(suggestedName).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: join((await lastFolder('export')) ?? '', basename(suggestedName)),
    filters: FILTERS.filter(({ extensions }) => extensions.includes(extension)),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return null;
  keepFolder('export', dirname(filePath));
  return filePath;
}
