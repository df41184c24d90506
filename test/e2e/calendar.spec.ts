import { fileURLToPath } from 'node:url';
import { expect } from '@playwright/test';
import { expectAccessible, mrsv, test } from './fixtures.ts';

const fileOf = (name) => fileURLToPath(new URL(`../market/calendars/skipped-days/${name}`, import.meta.url));

test('the Data view shows the inferred calendar, and changes the data settings', async ({ app }, info) => {
  const { page } = app;
  const db = ['--db', app.database];
  for (const name of ['prices.csv', 'friday.csv']) mrsv('import', fileOf(name), ...db);
  await page.reload();
  await page.getByRole('tab', { name: 'Data' }).click();
  await expect(page.getByText('Monday to Friday, inferred from the data.')).toBeVisible();
  await expect(page.getByText('No asset has data for 3 trading days')).toBeVisible();
  await expectAccessible(page);
  await page.screenshot({ path: info.outputPath('calendar.png') });

  await page.getByLabel('Trading calendar').selectOption('Hong Kong');
  await expect(page.getByText('No asset has data for 2 trading days')).toBeVisible();
  const ranges = page.getByRole('checkbox', { name: /open, high and low/ });
  await ranges.click();
  await expect(ranges).not.toBeChecked();
  expect(mrsv('settings', ...db).data).toEqual({ calendar: 'hong-kong', ranges: false });
});
