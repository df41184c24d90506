import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { readSheet } from 'read-excel-file/node';
import { ASSETS, drop, mrsv, sampleSlice, test } from './fixtures.ts';

const DAYS = 120;

async function weightsIn(workbook) {
  const rows = await readSheet(workbook);
  const column = rows.find((row) => row.includes('Weight')).indexOf('Weight');
  return ASSETS.map((asset) => rows.find(([name]) => name === asset)[column]);
}

const weightsOnScreen = (page) => page.getByRole('region', { name: 'Weights' }).locator('td.weight');
const asShown = (weights) => weights.map((weight) => (100 * weight).toFixed(2).replace('-', '−'));
const closeTo = (weights, digits) => weights.map((weight) => expect.closeTo(weight, digits));

test('from import to a workbook whose weights match the command line, and on to the next morning', async ({
  app,
}, info) => {
  const files = sampleSlice(info.outputPath('monday'), DAYS);
  await app.pick(app.button('Choose files…'), files);
  await expect(app.page.getByText(`Imported 2 files: ${DAYS} new days.`)).toBeVisible();
  await app.save(app.button('Export workbook'), info.outputPath('weights.xlsx'));

  const own = mrsv('weights', ...files, '--db', info.outputPath('command-line.sqlite'));
  expect(own.assets).toEqual(ASSETS);
  expect(await weightsIn(info.outputPath('weights.xlsx'))).toEqual(closeTo(own.weights, 6));
  await expect(weightsOnScreen(app.page)).toHaveText(asShown(own.weights));

  await test.step('a target return, with cash', async () => {
    await app.page.getByLabel('Objective').selectOption('target-return');
    await app.page.getByRole('textbox', { name: 'Target' }).fill('0,05');
    await app.page.getByRole('textbox', { name: 'Cash earns' }).fill('3');
    await expect(app.page.getByRole('alert')).toContainText('Write a number like 0.05');
    await app.page.getByRole('textbox', { name: 'Target' }).fill('0.05');
    await app.page.keyboard.press('Enter');
    const { weights, cash } = mrsv(
      'weights',
      '--db',
      app.database,
      '--target-return',
      '0.05',
      '--risk-free',
      '3',
    );
    await expect(weightsOnScreen(app.page)).toHaveText(asShown([...weights, cash]));
    await app.save(app.button('Export CSV'), info.outputPath('weights.csv'));
    expect(readFileSync(info.outputPath('weights.csv'), 'utf8')).toContain(String(cash).slice(0, 7));
  });

  await test.step('after a restart, a dropped day gives a warm start', async () => {
    await app.close();
    await app.launch();
    await expect(app.page.getByRole('textbox', { name: 'Target' })).toHaveValue('0.05');
    await drop(app.page, sampleSlice(info.outputPath('tuesday'), DAYS + 1));
    await expect(app.page.getByText('Imported 2 files: 1 new day.')).toBeVisible();
    await expect(app.page.locator('footer')).toContainText('Warm start');
    await app.button('Refresh').click();
    await expect(app.page.getByText('The forecast is already up to date.')).toBeVisible();
  });

  await test.step('the other views', async () => {
    await app.page.getByRole('tab', { name: 'Forecast' }).click();
    await app.page.getByLabel('Pair').selectOption('SIM-SOFT:SIM-BANK');
    const chart = app.page.getByLabel('Correlation of SIM-SOFT:SIM-BANK');
    await expect(chart.locator('.recharts-line-dot')).toHaveCount(1);
    await app.page.getByRole('tab', { name: 'Data' }).click();
    await expect(app.page.getByRole('row', { name: `SIM-BANK ${DAYS + 1} ${DAYS + 1}` })).toBeVisible();
  });
});

test('a bad cell is named, as text, and nothing is stored', async ({ app }, info) => {
  const spoil = (text) => text.replace(/^(2023-02-22),[^,]*/m, '$1,<b>oops</b>');
  await drop(app.page, sampleSlice(info.outputPath('bad'), DAYS, spoil));
  await expect(app.page.getByRole('alert')).toContainText(/\.csv.*row 4.*<b>oops<\/b>/);
  await app.page.reload();
  await expect(app.button('Open the sample')).toBeVisible();
});

test('a fit of the sample shows its progress and can be cancelled', async ({ app }) => {
  await app.button('Open the sample').click();
  await expect(app.page.getByText('Simulated data')).toBeVisible();
  await expect(app.page.getByRole('progressbar')).toContainText(/[1-9]\d*%/);
  await app.button('Cancel').click();
  await expect(app.page.getByText('Refresh cancelled.')).toBeVisible();
  await expect(app.button('Export workbook')).toBeDisabled();
  await expect(app.button('Refresh')).toBeEnabled();
});
