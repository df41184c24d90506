import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { expectAccessible, mrsv, test } from './fixtures.ts';

const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toLocaleDateString('sv');

/** Returns up to `last` days ago. */
function writeReturns(path, last) {
  const rows = Array.from({ length: 90 - last }, (_, t) => [
    daysAgo(89 - t),
    Math.sin(1.7 * t),
    Math.cos(2.9 * t),
  ]);
  writeFileSync(path, ['date,AAA,BBB', ...rows].join('\n'));
  return path;
}

test('the Data view shows the paths, and the desktop app watches', async ({ app }, info) => {
  const { page } = app;
  const db = ['--db', app.database];
  const [folder, workbook] = [info.outputPath('incoming'), info.outputPath('weights.xlsx')];
  mkdirSync(folder);
  mrsv('import', writeReturns(info.outputPath('history.csv'), 3), '--units', 'percent', ...db);
  mrsv(
    'settings',
    '--model',
    'ewma',
    ...(app.electron ? [] : ['--watch', folder, '--export', workbook]),
    ...db,
  );
  await page.reload();
  await page.getByRole('tab', { name: 'Data', exact: true }).click();
  const panel = page.getByRole('region', { name: 'Unattended refresh' });
  const choose = (name) => panel.getByRole('group', { name }).getByRole('button', { name: 'Choose…' });

  if (app.electron) {
    await app.electron.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, workbook);
    await choose('Export path').click();
    await expect(panel).toContainText(workbook);
    await app.pick(choose('Watched folder'), [folder]);
    await expect(page.getByText('The data is stale')).toBeVisible();
    expect(existsSync(workbook)).toBe(false);
    writeReturns(join(folder, 'today.csv'), 0);
    await expect(page.getByText('Imported 1 file.')).toBeVisible();
    await expect(page.getByText('The data is stale')).toHaveCount(0);
    await expect(page.getByRole('main').getByText(daysAgo(0), { exact: true }).first()).toBeVisible();
    expect(existsSync(workbook)).toBe(true);
  } else {
    await expect(panel).toContainText('the command line sets these');
    await expect(panel.getByRole('button')).toHaveCount(0);
  }
  for (const path of [folder, workbook]) await expect(panel).toContainText(path);
  await panel.scrollIntoViewIfNeeded();
  await page.screenshot({ path: info.outputPath('panel.png') });
  await expectAccessible(page);
});
