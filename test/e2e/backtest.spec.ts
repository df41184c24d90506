import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { expectAccessible, mrsv, sampleSlice, test } from './fixtures.ts';

test('a backtest is cancelled, run, ranked as on the command line, and exported', async ({ app }, info) => {
  const { page, button, database } = app;
  mrsv('import', ...sampleSlice(info.outputPath('sample'), 600), '--db', database);
  await page.reload();
  await page.getByRole('tab', { name: 'Backtest' }).click();
  await expect(page.getByText('There is no backtest yet')).toBeVisible();

  const days = page.getByLabel('Forecast the last');
  await days.fill('900');
  await button('Run backtest').click();
  await expect(page.getByRole('alert')).toContainText('Backtest at most');
  await days.fill('500');
  await button('Run backtest').click();
  await expect(page.getByRole('progressbar')).toContainText('%');
  await button('Cancel').click();
  await expect(page.getByText(/^Cancelled/)).toBeVisible();

  for (const name of ['MRSV-plus', 'MRSV-L1-S', 'DCC-GARCH', 'HEAVY', 'Ledoit-Wolf', 'CM-IEWMA'])
    await page.getByRole('checkbox', { name }).uncheck();
  await days.fill('40');
  await button('Run backtest').click();
  const rows = page.getByRole('region', { name: 'Ranking' }).locator('tbody tr');
  await expect(rows).toHaveCount(3);

  const { ranking, models, reading } = mrsv(
    'backtest',
    '--models',
    'har,ewma,equal',
    '--days',
    '40',
    '--db',
    database,
  );
  const best = models[ranking[0]];
  await expect(page.getByRole('region', { name: 'Reading' })).toContainText(reading);
  await expect(rows.first()).toContainText(best.label);
  await expect(rows.first()).toContainText(Math.abs(best.logScore).toFixed(3));
  await expect(page.getByRole('region', { name: 'Cumulative variance' })).toContainText(
    `${best.label} ${(40 * best.minimumVarianceRealized).toFixed(1)}`,
  );
  await expect(page.getByRole('region', { name: 'Calibration' })).toContainText(
    `${best.label} ${best.calibrationMinimumVariance.toFixed(2)}`,
  );
  const weights = page.getByRole('region', { name: 'Weights over time' });
  await weights.getByLabel('Model').selectOption('equal');
  await expect(weights).toContainText('SIM-BANK 33.3%');

  await app.save(button('Save table as CSV'), info.outputPath('ranking.csv'));
  expect(readFileSync(info.outputPath('ranking.csv'), 'utf8')).toContain(best.label);
  await expectAccessible(page);

  await page.getByLabel('Horizon').fill('5');
  await button('Run backtest').click();
  await expect(page.getByRole('region', { name: 'Reading' })).toContainText('each forecast spanning 5 days');
});

test('on daily returns, a model that needs realized covariances is disabled with the reason', async ({
  app,
}, info) => {
  const { page, button, database } = app;
  const [returns] = sampleSlice(info.outputPath('sample'), 200);
  mrsv('import', returns, '--db', database);
  await page.reload();
  await page.getByRole('tab', { name: 'Backtest' }).click();
  await expect(page.getByRole('checkbox', { name: 'CM-IEWMA' })).toBeChecked();
  await expect(page.getByRole('checkbox', { name: 'HEAVY' })).toHaveCount(0);
  await button('More choices').click();
  await expect(page.getByRole('checkbox', { name: 'HEAVY' })).toBeDisabled();
  await expect(page.getByText('CRSV, HEAVY, HAR: The data lacks realized covariances')).toBeVisible();
  await expectAccessible(page);
});
