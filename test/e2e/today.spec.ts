import { expect } from '@playwright/test';
import { ASSETS, expectAccessible, mrsv, sampleSlice, test } from './fixtures.ts';

const shown = (value, digits) => value.toFixed(digits).replace('-', '−');

test('Today refreshes, and shows the command line’s figures with their change', async ({ app }, info) => {
  const { page } = app;
  const db = ['--db', app.database];
  mrsv('settings', ...db, '--draws', '100', '--burn-in', '50');
  const before = mrsv('forecast', ...sampleSlice(info.outputPath('monday'), 120), ...db);
  mrsv('import', ...sampleSlice(info.outputPath('tuesday'), 121), ...db);
  await page.reload();
  await expect(page.getByText('The data has changed since this forecast')).toBeVisible();
  await app.button('Refresh').click();
  await expect(page.getByText(`points since ${before.asOf}`)).toBeVisible();
  await expect(page.getByText(/trading days are missing/)).toBeVisible();

  const [after, { weights, risk }] = [mrsv('forecast', ...db), mrsv('weights', ...db)];
  const cells = page
    .getByRole('region', { name: 'Weights' })
    .getByRole('row', { name: ASSETS[0] })
    .locator('td');
  await expect(cells.first()).toHaveText(shown(100 * weights[0], 2));
  const change = Number((await cells.last().textContent()).replace('−', '-'));
  expect(change).toBeCloseTo(after.volatility[0].value - before.volatility[0].value, 2);
  await expect(page.locator('.figures > div', { hasText: 'Value at risk, 99%' })).toContainText(
    shown(risk.tail[1].valueAtRisk, 2),
  );

  const { covariance } = after;
  await page.getByRole('group', { name: 'Heat map' }).press('ArrowDown');
  await expect(page.locator('output')).toHaveText(
    `${ASSETS[1]} and ${ASSETS[0]}: ${shown(covariance[1][0] / Math.sqrt(covariance[0][0] * covariance[1][1]), 2)}`,
  );
  await app.button('Copy').click();
  await expect(page.getByText(`Copied the weights as of ${after.asOf}`)).toBeVisible();
  await expectAccessible(page);
});
