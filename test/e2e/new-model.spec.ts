import { expect, test } from '@playwright/test';
import { sourceWithToyModel } from '../support/toy-model.ts';
import { drop, sampleSlice } from './fixtures.ts';
import { hosts } from './hosts.ts';

// eslint-disable-next-line no-empty-pattern -- Playwright reads a test's needs from this pattern.
test('a model added to the registry appears in the window, whose own code is unchanged', async ({}, info) => {
  const command = sourceWithToyModel(info.outputPath('source'));
  const { page, close } = await hosts.chromium(info.outputDir, info.outputPath('desk.sqlite'), command);
  const button = (name) => page.getByRole('button', { name, exact: true });
  try {
    await page.getByRole('heading', { name: 'MRSV Desk', level: 1 }).waitFor();
    await drop(page, sampleSlice(info.outputPath('sample'), 90));
    await button('Import only').click();
    await expect(page.getByText(/^Imported 2 files/)).toBeVisible();

    await page.getByRole('tab', { name: 'Model' }).click();
    await page.getByLabel('Variant').selectOption({ label: 'Toy' });
    await expect(page.getByText('The second moments of the whole window.')).toBeVisible();
    await expect(page.getByLabel('Chains', { exact: true })).toHaveCount(0);
    await button('Refit from cold').click();
    await expect(page.getByLabel('Show')).toHaveText('Weight of the latest day (w)');

    await page.getByRole('tab', { name: 'Backtest' }).click();
    await expect(page.getByRole('checkbox', { name: 'Toy' })).toBeChecked();
  } finally {
    await close();
  }
});
