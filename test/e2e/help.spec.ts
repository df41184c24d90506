import { expect } from '@playwright/test';
import { expectAccessible, test } from './fixtures.ts';

test('the manual opens by its key, is searched, and follows its own links', async ({
  app: { page },
}, info) => {
  await page.getByRole('tab', { name: 'Help' }).waitFor();
  await page.keyboard.press('F1');
  const contents = page.getByRole('navigation', { name: 'Manual' });
  await page.getByLabel('Search the manual').fill('no-such-word');
  await expect(contents.getByRole('button')).toHaveCount(0);
  await page.getByLabel('Search the manual').fill('turnover');
  await contents.getByRole('button', { name: 'Weights' }).click();
  await page.locator('article a[href^="constraints.md"]').first().click();
  await expect(page.getByRole('article', { name: /constraints/i })).toBeVisible();
  await page.screenshot({ path: info.outputPath('help.png') });
  await expectAccessible(page);
});
