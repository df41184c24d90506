import { writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { drop, expectAccessible, mrsv, sampleSlice, test } from './fixtures.ts';

test('settings reach the fit, whose verdict, parameters and traces are shown', async ({ app }, info) => {
  const { page, button, database } = app;
  const groups = info.outputPath('groups.csv');
  writeFileSync(groups, 'Ticker,Sector\nSIM-BANK,Finance\nSIM-INSURE,Finance\nSIM-SOFT,Tech\n');
  await drop(page, [...sampleSlice(info.outputPath('sample'), 120), groups]);
  await button('Import only').click();
  await expect(page.getByText(/^Imported 3 files/)).toBeVisible();
  await page.getByRole('tab', { name: 'Model' }).click();

  const enter = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  };
  await enter('Horizon', '40');
  await expect(page.getByRole('alert')).toHaveText('Write a whole number from 1 to 21. Still using 1.');
  await enter('Horizon', '5');
  await enter('Chains', '2');
  await enter('Draws', '20');
  await enter('Burn-in', '5');
  await enter('Volatility persistence: a', '2e1');
  await page.getByLabel('Finance').check();
  await page.getByLabel('Tech').check();
  await button('Separate the groups').click();
  await button('Refit from cold').click();

  const verdict = page.getByRole('region', { name: 'Last fit' });
  await expect(verdict).toContainText('The fit has not converged');
  await expect(verdict).toContainText('2 × 20');
  expect(mrsv('settings', '--db', database).forecast).toEqual({
    horizon: 5,
    chains: 2,
    draws: 20,
    burnIn: 5,
    priors: { phi: { a: 20 } },
    independentGroups: [['SIM-BANK', 'SIM-INSURE'], ['SIM-SOFT']],
  });
  const outdated = page.getByText('The last fit used other settings');
  await expect(outdated).toBeHidden();
  await button('SIM-SOFT').click();
  await expect(page.getByRole('region', { name: 'Volatility persistence: SIM-SOFT' })).toContainText(
    'Chain 2',
  );

  // Only the pair within a group is left to estimate.
  const parameters = page.getByRole('region', { name: 'Parameters' });
  await parameters.getByLabel('Show').selectOption('sigmaZeta');
  await expect(parameters.getByRole('rowheader')).toHaveText(['SIM-INSURE:SIM-BANK']);

  await page.getByLabel('Between', { exact: true }).selectOption('SIM-BANK');
  await page.getByLabel('and', { exact: true }).selectOption('SIM-INSURE');
  await button('Fix at zero').click();
  await expect(outdated).toBeVisible();
  await expectAccessible(page);
  await button('Free SIM-BANK and SIM-INSURE').click();
  await expect(outdated).toBeHidden();

  await page.getByLabel('Variant').selectOption('ewma');
  await button('Refit from cold').click();
  await expect(verdict).toContainText('does not sample');
  await expect(parameters.getByRole('columnheader')).toHaveText(['For', 'Estimate']);
});
