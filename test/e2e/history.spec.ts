import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { expectAccessible, mrsv, sampleSlice, test } from './fixtures.ts';

test('History scores the weights that were shown, once the next day is in', async ({ app }, info) => {
  const { page } = app;
  const options = ['--db', app.database, '--model', 'ewma'];
  const { asOf, weights } = mrsv('weights', ...sampleSlice(info.outputPath('monday'), 120), ...options);
  await page.reload();
  await expect(page.getByRole('region', { name: 'Weights' })).toBeVisible();
  await expect(page.getByText('95% interval')).toBeHidden();
  const tuesday = sampleSlice(info.outputPath('tuesday'), 121);
  mrsv('forecast', ...tuesday, ...options);

  await page.getByRole('tab', { name: 'History' }).click();
  const rows = page.getByRole('region', { name: 'Past forecasts' }).locator('tbody tr');
  await expect(rows.first()).toContainText('Not known yet');
  const returns = readFileSync(tuesday[0], 'utf8').split('\n').at(-1).split(',').slice(1);
  const earned = weights.reduce((total, weight, i) => total + weight * returns[i], 0);
  await expect(rows.last().locator('td').nth(3)).toHaveText(
    `${earned < 0 ? '−' : '+'}${Math.abs(earned).toFixed(2)}`,
  );
  await rows.first().getByRole('button').press('ArrowDown');
  await expect(page.getByRole('region', { name: `Weights of ${asOf}` })).toContainText('as last shown');
  await expectAccessible(page);
});
