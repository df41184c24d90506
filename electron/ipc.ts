import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { app, clipboard, ipcMain, nativeTheme, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { InputError } from '../core/errors.ts';
import { answerPageCall, type Backend } from '../host/page-call.ts';
import { outcomeOf, unwrap } from '../workers/outcome.ts';
import { channels } from './channels.ts';
import { askForSources, askForTarget, askForWatchedFolder } from './dialogs.ts';
import { APP_URL } from './lockdown.ts';

const NO_PROGRESS = -1;

/** Answers the preload of this window's own page, and nothing else. */
export function connect(window: BrowserWindow, backend: Backend): void {
  const { webContents } = window;
  const { files } = backend;
  const running = new Map<number, AbortController>();

  function handle<Args extends unknown[]>(
    channel: string,
    schema: z.ZodType<Args>,
    answer: (...args: Args) => unknown,
  ): void {
    ipcMain.handle(channel, ({ sender, senderFrame }, ...args) =>
      outcomeOf(() => {
        const own = sender === webContents && senderFrame?.parent === null;
        if (!own || !senderFrame.url.startsWith(APP_URL)) throw new Error('Refused: unknown sender.');
        return answer(...schema.parse(args));
      }),
    );
  }

  handle(channels.call, z.tuple([z.int(), z.string(), z.unknown()]), async (id, name, input) => {
    const controller = new AbortController();
    running.set(id, controller);
    const outcome = await answerPageCall(
      backend,
      { name, input },
      {
        signal: controller.signal,
        onProgress(progress) {
          if (!webContents.isDestroyed()) webContents.send(channels.progress, id, progress);
        },
      },
    );
    if (running.get(id) === controller) running.delete(id);
    return unwrap(outcome);
  });
  handle(channels.cancel, z.tuple([z.int()]), (id) => running.get(id)?.abort());
  const readable = (paths: string[]) => paths.map((path) => files.grant(path, 'read'));
  handle(channels.pickFiles, z.tuple([]), () => askForSources(window, 'openFile').then(readable));
  handle(channels.pickFolder, z.tuple([]), () => askForSources(window, 'openDirectory').then(readable));
  handle(channels.takePath, z.tuple([z.string().min(1)]), (path) => files.grant(path, 'read'));
  handle(channels.takeBytes, z.tuple([z.string(), z.instanceof(Uint8Array)]), async (name, bytes) => {
    const picked = files.stage(name, 'read');
    await writeFile(files.pathOf(picked.handle, 'read'), bytes);
    return picked;
  });
  handle(channels.pickTarget, z.tuple([z.string().min(1)]), async (suggestedName) => {
    const path = await askForTarget(window, suggestedName);
    return path === null ? null : files.grant(path, 'write');
  });
  handle(channels.pickRoutinePath, z.tuple([z.enum(['folder', 'exportPath'])]), async (which) => {
    const path = await (which === 'folder'
      ? askForWatchedFolder(window)
      : askForTarget(window, 'weights.xlsx', 'The workbook to rewrite at each refresh'));
    return path === null ? null : files.grant(path, which === 'folder' ? 'watch' : 'rewrite');
  });
  handle(
    channels.saveImage,
    z.tuple([z.string().endsWith('.png'), z.instanceof(Uint8Array)]),
    async (name, png) => {
      const path = await askForTarget(window, name);
      if (path === null) return null;
      await writeFile(path, png).catch((error: NodeJS.ErrnoException) => {
        throw new InputError(`${basename(path)} could not be saved (${error.code}). Choose another place.`);
      });
      return basename(path);
    },
  );
  handle(channels.copyText, z.tuple([z.string()]), (text) => clipboard.writeText(text));
  handle(channels.systemLocale, z.tuple([]), () => app.getSystemLocale());
  handle(channels.showProgress, z.tuple([z.number().nullable()]), (fraction) =>
    window.setProgressBar(fraction ?? NO_PROGRESS),
  );
  handle(channels.showTheme, z.tuple([z.enum(['system', 'light', 'dark'])]), (theme) => {
    nativeTheme.themeSource = theme;
  });

  // A reloaded page has forgotten its calls, and could never cancel them.
  webContents.on('did-navigate', () => {
    running.forEach((controller) => controller.abort());
    window.setProgressBar(NO_PROGRESS);
  });
}
