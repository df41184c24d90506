import { resolve } from 'node:path';
import { expect } from '@playwright/test';
import { readSheet } from 'read-excel-file/node';
import { expectAccessible, test } from './fixtures.ts';

test('the manual opens by its key, is searched, and follows its own links', async ({
  app: { page },
}, info) => {
  await page.getByRole('tab', { name: 'Help' }).waitFor();
  await page.keyboard.press('F1');
  const contents = page.getByRole('navigation', { name: 'Manual' });
  const article = (name) => page.getByRole('article', { name, exact: true });

  await test.step('it opens on the first ten minutes, with its pictures', async () => {
    await expect(contents.getByRole('heading')).toHaveText(['Guide', 'Reference', 'Methods']);
    const pictures = article('Your first ten minutes').getByRole('img');
    await expect(pictures).toHaveCount(2);
    for (const picture of await pictures.all()) {
      await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    }
    await page.screenshot({ path: info.outputPath('help.png') });
    await expectAccessible(page);
  });

  await test.step('a search leaves the pages that match, under their headings', async () => {
    await page.getByLabel('Search the manual').fill('no-such-word');
    await expect(contents.getByRole('button')).toHaveCount(0);
    await expect(contents.getByRole('heading')).toHaveCount(0);
    await page.getByLabel('Search the manual').fill('turnover');
    await contents
      .getByRole('group', { name: 'Guide' })
      .getByRole('button', { name: 'Setting your objective and limits' })
      .click();
  });

  await test.step('a link leads to a heading in another folder', async () => {
    await page.locator('article a[href="../methods/weights.md#trading-costs"]').click();
    const heading = article('How weights are chosen').getByRole('heading', { name: 'Trading costs' });
    await expect(heading).toBeInViewport();
    await expectAccessible(page);
  });

  await test.step('a link out of the manual is plain text', async () => {
    await expect(article('How weights are chosen')).toContainText('the optimiser');
    await expect(page.getByRole('link', { name: 'the optimiser' })).toHaveCount(0);
  });
});

// Its two screenshots are the pictures on that page.
test('the first ten minutes lead to a workbook of trades', async ({ app }, info) => {
  const { page } = app;
  const region = (name) => page.getByRole('region', { name, exact: true });
  const type = async (name, value) => {
    await page.getByRole('textbox', { name }).fill(value);
    await page.keyboard.press('Enter');
  };
  await page.setViewportSize({ width: 1100, height: 900 });

  const files = ['prices.csv', 'holdings.csv'].map((name) => resolve('resources/examples', name));
  await app.pick(app.button('Choose files…'), files);
  await expect(region('Import preview')).toContainText('Adds 999 new days');
  await region('Import preview').screenshot({ path: info.outputPath('import-preview.png') });
  await app.button('Import and refresh').click();
  await expect(page.locator('footer')).toContainText('· converged');
  await expect(region('Weights')).toContainText('MRSV-factor');

  await page.getByRole('tab', { name: 'Portfolio' }).click();
  await page.getByLabel('Long only').check();
  await type('Max weight', '40');
  await type(/^Lot\b(?! of)/, '100');
  await expect(region('Trades')).toContainText('4,800');
  await page.screenshot({ path: info.outputPath('portfolio.png') });
  await app.save(app.button('Export workbook'), info.outputPath('trades.xlsx'));
  const rows = await readSheet(info.outputPath('trades.xlsx'), 'Trades');
  expect(rows.find(([name]) => name === 'SIM-BANK').slice(1, 3)).toEqual(['Sell', -4800]);

  await app.button('Portfolio: Default').click();
  await page.getByRole('menuitem', { name: 'Rename…' }).click();
  await type('Name', 'Example');
  await expect(app.button('Portfolio: Example')).toBeVisible();
});
