// The longest that the packaged app's main process and page are held up. It needs a display.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hosts } from '../e2e/hosts.ts';
import { tidyFiles } from '../support/real-data.ts';
import { dataFolder, report, timeCommand } from './context.ts';

/** A 4 ms timer waits for whatever task is running, so its longest gap bounds every task from above. */
function startWatch() {
  let last = performance.now();
  globalThis.longestGap = 0;
  clearInterval(globalThis.watch);
  globalThis.watch = setInterval(() => {
    const now = performance.now();
    globalThis.longestGap = Math.max(globalThis.longestGap, now - last);
    last = now;
  }, 4);
}

export default async function windowBenchmark(native) {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-'));
  const db = ['--db', join(folder, 'desk.sqlite')];
  timeCommand('import', ...tidyFiles(dataFolder('nss_heavy_10')), ...db);
  timeCommand('settings', '--chains', '2', '--draws', '100', '--burn-in', '50', ...db);
  const { electron, page, close } = await hosts.electron(folder, db[1]);
  page.setDefaultTimeout(120_000);

  async function measure(label, act) {
    const places = { main: electron, renderer: page };
    for (const place of Object.values(places)) await place.evaluate(startWatch);
    await act();
    for (const [name, place] of Object.entries(places)) {
      const longest = await place.evaluate(() => globalThis.longestGap);
      report(`${label}: longest, ${name}`, longest, native, longest > 100 ? 'over 100 ms' : '');
    }
  }

  try {
    await page.getByRole('button', { name: 'Refresh' }).first().click();
    await measure('Fit', () => page.locator('footer', { hasText: 'Full fit' }).waitFor());
    await page.getByRole('tab', { name: 'Forecast' }).click();
    await page.getByRole('button', { name: 'All', exact: true }).click();
    await page.locator('.chart-plot').first().focus();
    await measure('Zoom', async () => {
      for (const key of '+++++-----'.repeat(3)) {
        await page.keyboard.press(key);
        await page.evaluate(() => new Promise(requestAnimationFrame));
      }
    });
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
