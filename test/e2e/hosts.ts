import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { _electron, chromium, expect } from '@playwright/test';
import { inspectableApp, testSwitches } from './packaged.ts';

function installedChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  return process.env.MRSV_CHROMIUM ?? onPath.find((path) => existsSync(path));
}

/** The packaged app. Only its native dialogs are answered for it. */
async function electronHost(folder, database) {
  const electron = await _electron.launch({
    executablePath: await inspectableApp(),
    args: testSwitches(folder),
    env: { ...process.env, MRSV_DB: database },
    timeout: 30_000,
  });
  const page = await electron.firstWindow();
  const answer = (name, value) =>
    electron.evaluate(({ dialog }, [name, value]) => void (dialog[name] = async () => value), [name, value]);
  return {
    electron,
    page,
    async pick(button, filePaths) {
      await answer('showOpenDialog', { canceled: false, filePaths });
      await button.click();
    },
    async save(button, filePath) {
      await answer('showSaveDialog', { canceled: false, filePath });
      await button.click();
      await expect.poll(() => existsSync(filePath)).toBe(true);
    },
    close: () => electron.close(),
  };
}

/** Opens a browser on what a process of `mrsv serve` prints. Closing it stops the process too. */
export async function browse(server) {
  const exited = once(server, 'exit');
  let errors = '';
  server.stderr.on('data', (text) => (errors += text));
  const [address] = await Promise.race([
    once(createInterface(server.stdout), 'line'),
    exited.then(() => Promise.reject(new Error(`mrsv serve stopped: ${errors}`))),
  ]);
  const browser = await chromium.launch({
    executablePath: installedChromium(),
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const page = await browser.newPage();
  await page.goto(address);
  return {
    page,
    async pick(button, paths) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
      await chooser.setFiles(paths);
    },
    async save(button, path) {
      const [download] = await Promise.all([page.waitForEvent('download'), button.click()]);
      await download.saveAs(path);
    },
    async close() {
      await browser.close();
      server.kill();
      await exited;
    },
  };
}

const chromiumHost = (_folder, database, command = 'bin/mrsv.cjs') =>
  browse(spawn(process.execPath, [command, 'serve', '--db', database]));

export const hosts = { electron: electronHost, chromium: chromiumHost };
