import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { launchIn, storeWeights } from './decimal-mark.ts';
import { expectAccessible, mrsv, test } from './fixtures.ts';

test('an English browser on a German system exports commas, until told otherwise', async ({ app }, info) => {
  test.skip(process.platform !== 'linux', 'Only Linux takes its locale from the environment.');
  async function saved(button, name) {
    await app.save(app.button(button), info.outputPath(name));
    return readFileSync(info.outputPath(name), 'utf8');
  }
  storeWeights(app, info);
  mrsv('backtest', '--models', 'ewma', '--days', '10', '--db', app.database);
  await launchIn(app, { LANG: 'en_US.UTF-8', LC_NUMERIC: 'de_DE.UTF-8' });
  const { page } = app;

  expect(await saved('Export CSV', 'comma.csv')).toMatch(/SIM-BANK;-?0,\d+;/);
  await expect(page.getByText('.csv, with a decimal comma and semicolons.')).toBeVisible();
  await app.button('Copy').click();
  await expect(page.getByText('with a decimal comma. Paste')).toBeVisible();
  await page.getByRole('tab', { name: 'Backtest', exact: true }).click();
  expect(await saved('Save table as CSV', 'backtest.csv')).toMatch(/^rank;model;.*;-?\d+,\d+;/s);

  await page.getByRole('tab', { name: 'Today', exact: true }).click();
  await page.setViewportSize({ width: 1024, height: 700 });
  await app.button('Decimals').click();
  await expect(page.getByRole('menuitemradio', { name: 'Same as the system' })).toBeChecked();
  await expectAccessible(page);
  await page.screenshot({ path: info.outputPath('menu.png') });
  await page.getByRole('menuitemradio', { name: 'Point' }).click();
  await page.reload();
  expect(await saved('Export CSV', 'point.csv')).toMatch(/SIM-BANK,-?0\.\d+,/);
  await expect(page.getByText(/^Exported \S+\.csv\.$/)).toBeVisible();
});
