import { expect } from '@playwright/test';
import { expectAccessible, mrsv, sampleSlice, test } from './fixtures.ts';

test('the first run offers help, and the theme is remembered', async ({ app }) => {
  const { page } = app;
  await expect(app.button('Open the sample')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('tab', { name: 'Help' }).click();
  await expect(page.getByRole('tabpanel', { name: 'Help' })).toBeVisible();
  await app.button('Theme').click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('portfolios are created, renamed, switched and deleted', async ({ app }, info) => {
  const { page } = app;
  mrsv('import', ...sampleSlice(info.outputPath('files'), 60), '--db', app.database);
  await page.reload();
  async function choose(from, item) {
    await app.button(`Portfolio: ${from}`).click();
    await page.getByRole('menu').getByText(item, { exact: true }).click();
  }
  async function name(text) {
    await page.getByRole('textbox', { name: 'Name' }).fill(text);
    await page.keyboard.press('Enter');
  }

  await choose('Default', 'New portfolio…');
  await name('Default');
  await expect(page.getByRole('alert')).toContainText('There is already a portfolio "Default"');
  await expectAccessible(page);
  await name('<b>Asia</b>');
  await expect(page.getByText('“<b>Asia</b>” has no data yet')).toBeVisible();
  await choose('<b>Asia</b>', 'Default');
  await expect(page.getByText('There is no forecast yet')).toBeVisible();
  await choose('Default', 'Rename…');
  await name('Europe');
  await choose('Europe', 'Delete…');
  await expect(page.getByRole('dialog', { name: 'Delete “Europe”' })).toContainText('60 days');
  await app.button('Delete').click();
  await app.button('Portfolio: <b>Asia</b>').click();
  await expect(page.getByRole('menuitemradio')).toHaveText(['<b>Asia</b>']);
});
