import { writeFile } from 'node:fs/promises';
import { ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { answerPageCall, type Backend } from '../host/page-call.ts';
import { outcomeOf, unwrap } from '../workers/outcome.ts';
import { channels } from './channels.ts';
import { askForFiles, askForTarget } from './dialogs.ts';
import { APP_URL } from './lockdown.ts';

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
  handle(channels.pickFiles, z.tuple([]), async () =>
    (await askForFiles(window)).map((path) => files.grant(path, 'read')),
  );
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

  // A reloaded page has forgotten its calls, and could never cancel them.
  webContents.on('did-navigate', () => running.forEach((controller) => controller.abort()));
}
