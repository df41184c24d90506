import { expect } from '@playwright/test';
import { readSheet } from 'read-excel-file/node';
import { ASSETS, drop, mrsv, sampleSlice, test } from './fixtures.ts';

const DAYS = 120;

async function weightsIn(workbook) {
  const rows = await readSheet(workbook);
  const column = rows.find((row) => row.includes('Weight')).indexOf('Weight');
  return ASSETS.map((asset) => rows.find(([name]) => name === asset)[column]);
}

/** Leaves only days 1 to 12 of each month, written day first, which read just as well month first. */
function ambiguous(text) {
  const [header, ...rows] = text.split('\n');
  const date = (t) => `${1 + (t % 12)}/${1 + Math.floor(t / 12)}/2024`;
  return [header, ...rows.map((row, t) => row.replace(/^[^,]*/, date(t)))].join('\n');
}

test('a morning through every view, and the next', async ({ app }, info) => {
  const db = ['--db', app.database];
  const region = (name) => app.page.getByRole('region', { name, exact: true });
  const text = (words) => app.page.getByText(words).first();
  /** In the window, by its native menu. */
  async function show(name) {
    const tab = app.page.getByRole('tab', { name });
    if (!app.electron) await tab.click();
    await app.electron?.evaluate(
      ({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(),
      name.toLowerCase(),
    );
    await expect(tab).toHaveAttribute('aria-selected', 'true');
  }
  const dropDays = (days) => drop(app.page, sampleSlice(info.outputPath(`${days} days`), days, ambiguous));

  await test.step('import with a correction, fit and cancel', async () => {
    mrsv('settings', ...db, '--chains', '2', '--draws', '50000', '--burn-in', '50');
    await app.page.reload();
    await app.button('Open the sample').waitFor();
    await dropDays(DAYS);
    await expect(app.page.getByRole('alert')).toContainText('Date order');
    await app.page.getByLabel('Date order').selectOption('Day first');
    await app.button('Import and refresh').click();
    await expect(text(`${DAYS} new days`)).toBeVisible();
    await expect(app.page.getByRole('progressbar', { name: 'Sampling' })).toContainText('%');
    await app.button('Cancel').click();
    await expect(text(/cancelled/i)).toBeVisible();
  });

  await test.step('refit', async () => {
    mrsv('settings', ...db, '--draws', '100');
    await app.page.reload();
    await app.button('Refresh').first().click();
    await expect(app.page.locator('footer')).toContainText('Full fit');
    await app.button('Use MRSV-L1-S').click();
    await expect(app.page.locator('footer')).toContainText('MRSV-L1-S');
    await app.button('Use MRSV-plus').click();
    await expect(app.page.locator('footer')).toContainText('MRSV-plus');
    await expect(region('Weights')).toContainText('alone, %');
    await show('Forecast');
    await expect(app.page.locator('.chart-plot canvas').first()).toBeVisible();
    await show('Model');
    await expect(app.page.getByRole('group', { name: 'Estimates' })).toBeVisible();
  });

  await test.step('constrain and export', async () => {
    await show('Portfolio');
    await app.page.getByRole('textbox', { name: 'Min % of SIM-BANK', exact: true }).fill('90');
    await app.page.keyboard.press('Enter');
    await expect(region('Weights').locator('.proposed').first()).toHaveText('90.00');
    await app.save(app.button('Export workbook'), info.outputPath('weights.xlsx'));
    const exported = await weightsIn(info.outputPath('weights.xlsx'));
    expect(exported[0]).toBeCloseTo(0.9, 6);
    expect(exported).toEqual(mrsv('weights', ...db).weights.map((weight) => expect.closeTo(weight, 6)));
  });

  await test.step('backtest', async () => {
    await show('Backtest');
    for (const name of ['MRSV-plus', 'MRSV-L1-S', 'DCC-GARCH', 'HEAVY', 'Ledoit-Wolf', 'CM-IEWMA'])
      await app.page.getByRole('checkbox', { name }).uncheck();
    await app.page.getByLabel('Forecast the last').fill('20');
    await app.button('Run backtest').click();
    await expect(region('Ranking').locator('tbody tr')).toHaveCount(3);
  });

  await test.step('restart, and a warm refresh', async () => {
    await app.close();
    await app.launch();
    await expect(region('Weights')).toContainText('90.00');
    await dropDays(DAYS + 1);
    await expect(text('Adds 1 new day')).toBeVisible();
    await app.button('Import and refresh').click();
    await expect(app.page.locator('footer')).toContainText('Warm start');
    await show('History');
    await expect(region('Past forecasts').locator('tbody tr').first()).toContainText('2024-11-01');
    await show('Help');
    await app.page
      .getByRole('navigation', { name: 'Manual' })
      .getByRole('button', { name: 'Exports' })
      .click();
    await expect(app.page.getByRole('article')).toContainText('clipboard');
  });
});

test('a bad cell is named, as text, and nothing is stored', async ({ app }, info) => {
  const spoil = (text) => text.replace(/^(2023-02-22),[^,]*/m, '$1,<b>oops</b>');
  await app.button('Open the sample').waitFor();
  await drop(app.page, sampleSlice(info.outputPath('bad'), DAYS, spoil));
  await expect(app.page.getByRole('alert')).toContainText(/\.csv.*row 4.*<b>oops<\/b>/);
  await app.page.reload();
  await expect(app.button('Open the sample')).toBeVisible();
});
