import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { expectAccessible, mrsv, sampleSlice, test } from './fixtures.ts';

test('the paths read out, zoom together and save as an image', async ({ app }, info) => {
  const { page, button, database } = app;
  const files = sampleSlice(info.outputPath('sample'), 150);
  const effort = ['--draws', '20', '--burn-in', '5'];
  const { paths, daysAhead } = mrsv('forecast', ...files, ...effort, '--path-bands', '--db', database);
  const open = async () => {
    await page.reload();
    await page.getByRole('tab', { name: 'Forecast' }).click();
  };
  const region = (name) => page.getByRole('region', { name });
  await open();
  await expect(page.getByRole('tabpanel')).toContainText('has not converged');

  await page.getByLabel('Asset', { exact: true }).selectOption('SIM-SOFT');
  await page.getByLabel('Paired with').selectOption('SIM-INSURE');
  const volatility = region('Volatility of SIM-SOFT');
  const correlation = region('Correlation of SIM-SOFT:SIM-INSURE');
  await expect(correlation).toContainText(`Estimate ${paths.correlation[2].value[149].toFixed(2)}`);
  await expect(region('Volatility ahead')).toContainText(
    `Day 2195% band ${daysAhead[20].volatility[2].lower.toFixed(2)}`,
  );

  const plot = volatility.getByRole('application');
  await plot.press('ArrowLeft');
  await expect(volatility).toContainText(paths.dates[148]);
  await expect(volatility).toContainText(`bias removed ${paths.volatility[2].realized[148].toFixed(2)}%`);

  const from = page.getByLabel('From', { exact: true });
  await button('1M').click();
  await expect(from).not.toHaveValue(paths.dates[0]);
  await plot.dblclick();
  await expect(from).toHaveValue(paths.dates[0]);
  await plot.dragTo(plot, { sourcePosition: { x: 200, y: 40 }, targetPosition: { x: 400, y: 40 } });
  await expect(button('All')).toHaveAttribute('aria-pressed', 'false');
  await page.getByLabel('To', { exact: true }).fill(paths.dates[100]);
  await expect(region('Returns of SIM-SOFT')).toContainText(paths.dates[100]);

  const image = info.outputPath('volatility.png');
  await app.save(button('Save image: Volatility of SIM-SOFT'), image);
  expect(readFileSync(image).toString('latin1', 1, 4)).toBe('PNG');
  // An empty frame packs into far less.
  expect(readFileSync(image).length).toBeGreaterThan(40_000);
  await expectAccessible(page);

  mrsv('forecast', '--model', 'ewma', '--db', database);
  await open();
  await expect(region('Volatility of SIM-BANK')).toContainText('Estimate');
  await expect(page.getByRole('tabpanel')).not.toContainText('95%');
});
