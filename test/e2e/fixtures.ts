import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { hosts } from './hosts.ts';

export const ASSETS = ['SIM-BANK', 'SIM-INSURE', 'SIM-SOFT'];

/** Writes three assets of the sample's first `days` days as a tidy pair of files. */
export function sampleSlice(folder, days, edit = (text) => text) {
  mkdirSync(folder, { recursive: true });
  return ['returns.csv', 'realized_covariance.csv'].map((name) => {
    const lines = readFileSync(join('resources/sample', name), 'utf8').split(/\r?\n/);
    const rows = lines.slice(0, days + 1).map((line) => line.split(','));
    const kept = rows[0].map(
      (title, k) => k === 0 || title.split(':').every((part) => ASSETS.includes(part)),
    );
    writeFileSync(
      join(folder, name),
      edit(rows.map((row) => row.filter((_, k) => kept[k]).join(',')).join('\n')),
    );
    return join(folder, name);
  });
}

export function mrsv(...args) {
  return JSON.parse(execFileSync(process.execPath, ['bin/mrsv.cjs', ...args, '--json'], { stdio: 'pipe' }));
}

/** Drops real files from disk, as a file manager does. */
export async function drop(page, files) {
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'dragOver', 'drop']) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
    // The browser drops only on an element that has accepted the drag, and the cover appears in between.
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  }
}

/** Fails on anything serious that axe finds, in the light theme and in the dark. */
export async function expectAccessible(page) {
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate(async () => {
      await new Promise(requestAnimationFrame);
      const fading = document.getAnimations().filter((animation) => animation instanceof CSSTransition);
      await Promise.allSettled(fading.map(({ finished }) => finished));
    });
    // The newer mode opens a second page, which the app refuses.
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
    expect(serious, `axe, ${colorScheme} theme`).toEqual([]);
  }
}

export const test = base.extend({
  /** The app on an empty database. A console error or a request to anywhere else fails the test. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async app({}, use, info) {
    const database = info.outputPath('desk.sqlite');
    const faults = [];
    const app = {
      database,
      faults,
      button: (name) => app.page.getByRole('button', { name, exact: true }),
      async launch() {
        Object.assign(app, await hosts[info.project.name](info.outputDir, database));
        const { page } = app;
        await page.getByRole('heading', { name: 'MRSV Desk', level: 1 }).waitFor();
        const home = page.url();
        page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
        page.on('pageerror', (error) => faults.push(error.message));
        const own = (url) => [home, 'blob:', 'data:'].some((start) => url.startsWith(start));
        page.on('request', (request) => own(request.url()) || faults.push(request.url()));
        // Again, now that the start is watched too.
        await page.reload();
      },
    };
    await app.launch();
    await use(app);
    if (info.status !== 'passed') await app.page.screenshot({ path: info.outputPath('failure.png') });
    await app.close();
    expect(faults).toEqual([]);
  },
});
