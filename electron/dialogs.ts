import { basename, extname } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { EXPORT_FORMATS } from '../core/export/formats.ts';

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
    properties: [kind, 'multiSelections'],
  });
  return canceled ? [] : filePaths;
}

export async function askForWatchedFolder(window: BrowserWindow): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: 'Watch a folder',
    buttonLabel: 'Watch',
    properties: ['openDirectory', 'createDirectory'],
  });
  return canceled ? null : (filePaths[0] ?? null);
}

export async function askForTarget(
  window: BrowserWindow,
  suggestedName: string,
  title = 'Export',
): Promise<string | null> {
  const extension = extname(suggestedName).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath: basename(suggestedName),
    filters: FILTERS.filter(({ extensions }) => extensions.includes(extension)),
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return canceled || !filePath ? null : filePath;
}
