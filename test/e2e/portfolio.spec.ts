import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { expectAccessible, mrsv, sampleSlice, test } from './fixtures.ts';

test('weights and trades follow the limits, and only limits that can be met are saved', async ({
  app,
}, info) => {
  const { page, button, database } = app;
  const files = [...sampleSlice(info.outputPath('sample'), 120), info.outputPath('groups.csv')];
  writeFileSync(files[2], 'Ticker,Sector\nSIM-BANK,Finance\nSIM-INSURE,Finance\nSIM-SOFT,Tech\n');
  mrsv('forecast', ...files, '--draws', '60', '--burn-in', '5', '--db', database);
  const open = async () => {
    await page.reload();
    await page.getByRole('tab', { name: 'Portfolio' }).click();
  };
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  const enter = async (name, text) => {
    await field(name).fill(text);
    await page.keyboard.press('Enter');
  };
  const region = (name) => page.getByRole('region', { name, exact: true });
  const proposed = region('Weights').locator('.proposed');
  await open();
  await expect(region('Weights').getByRole('row', { name: /SIM-BANK/ })).toContainText(/\d to −?\d/);

  await page.getByLabel('Long only').check();
  await page.getByLabel('Exclude SIM-INSURE').check();
  await enter('Min % of group Tech', '70');
  await enter('Min % of SIM-BANK', '30');
  await expect(proposed).toHaveText(['30.00', '0.00', '70.00', '0.00']);

  await button('Work out intervals').click();
  await expect(region('Weights')).toContainText('70.0 to 70.0');

  await enter('Max weight', '1,5');
  await expect(page.getByRole('alert')).toContainText('without commas');
  await enter('Max weight', '20');
  await expect(page.getByRole('alert')).toContainText('Not saved.');
  await expect(button('Export workbook')).toBeDisabled();
  await expectAccessible(page);
  await open();
  await expect(field('Max weight')).toHaveValue('');
  await expect(proposed).toHaveText(['30.00', '0.00', '70.00', '0.00']);

  await button('Edit holdings').click();
  await enter('Shares of SIM-INSURE', '1000');
  await enter('Price of SIM-INSURE', '50');
  await button('Save holdings').click();
  await expect(region('Current against proposed')).toContainText('Turnover 200.0%');
  await expect(region('Trades').getByRole('row', { name: /SIM-INSURE/ })).toContainText('Sell50,0001,000');
  await enter('Portfolio value', '100000');
  await expect(region('Trades').getByRole('row', { name: /SIM-SOFT/ })).toContainText('Buy70,000');
  await enter('Max turnover', '10');
  await expect(page.getByRole('alert')).toContainText('turnover');
  await button('Go back to those').click();
  await expect(field('Max turnover')).toHaveValue('');

  await button('Clear limits').click();
  await page.getByLabel('Objective', { exact: true }).selectOption('target-volatility');
  await page.getByRole('slider', { name: /^Target/ }).press('ArrowRight');
  await expect(
    page
      .getByRole('row', { name: /^Proposed/ })
      .getByRole('cell')
      .first(),
  ).toHaveText('10.50');
  await app.save(button('Export workbook'), info.outputPath('weights.xlsx'));
  await expectAccessible(page);
  await open();
  await expect(field('Target')).toHaveValue('10.5');
});
