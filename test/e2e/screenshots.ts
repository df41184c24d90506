// Photographs each view of the packaged app on the sample: node test/e2e/screenshots.ts FOLDER [WIDTH HEIGHT]
import { join, resolve } from 'node:path';
import { hosts } from './hosts.ts';

const [folder, width = 1280, height = 800] = process.argv.slice(2);
const { electron, page, close } = await hosts.electron(resolve(folder), resolve(folder, 'desk.sqlite'));
await electron.evaluate(
  ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
  [Number(width), Number(height)],
);
const sample = page.getByRole('button', { name: 'Open the sample' });
const weights = page.getByRole('region', { name: 'Weights' });
await sample.or(weights).waitFor();
if (await sample.isVisible()) await sample.click();
await weights.waitFor({ timeout: 0 });
for (const tab of await page.getByRole('tab').all()) {
  await tab.click();
  await page.waitForTimeout(500);
  await page.screenshot({ path: join(folder, `${(await tab.textContent()).toLowerCase()}.png`) });
}
await close();
