import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { drop, expectAccessible, mrsv, sampleSlice, test } from './fixtures.ts';

/** Days 1 to 12 of January and February, which read just as well month first. ACME splits 4 for 1 on 8 February. */
function ambiguousPrices(path) {
  const rows = Array.from({ length: 24 }, (_, t) => {
    const acme = (100 + (t % 3)) / (t < 19 ? 1 : 4);
    return `${1 + (t % 12)}/${t < 12 ? 1 : 2}/2024,${acme},${50 + (t % 4) / 2}`;
  });
  writeFileSync(path, ['Date,ACME,BOLT', ...rows].join('\n'));
  return path;
}

test('an ambiguous import is corrected, checked, fixed and undone', async ({ app }, info) => {
  const { page, button, database } = app;
  const [returns] = sampleSlice(info.outputPath('sample'), 80);
  await drop(page, [ambiguousPrices(info.outputPath('prices.csv')), returns]);

  await expect(page.getByRole('alert')).toContainText('Set “Date order” to');
  await expect(page.getByLabel('Date order')).toHaveAccessibleDescription('see the message');
  await expect(button('Import and refresh')).toBeDisabled();
  await expectAccessible(page);

  await page.getByLabel('prices.csv').uncheck();
  await expect(page.getByText('Adds 80 new days')).toBeVisible();
  await button('Import these, then preview the rest').click();
  await expect(page.getByText('1 file to go')).toBeVisible();
  await page.getByLabel('Date order').selectOption('Day first');
  await expect(page.getByText(/Adds 24 new days.*to 2024-02-12/)).toBeVisible();
  await button('Import only').click();
  await expect(page.getByRole('img', { name: 'Return only: 80 days. Missing: 24 days' })).toHaveCount(3);

  const applied = () => mrsv('check', '--db', database).applied.map(({ id }) => id);
  await page
    .getByRole('button', { name: /^Fix: .*ACME/ })
    .first()
    .click();
  const undoFix = page.getByRole('button', { name: /^Undo: / });
  await expect(undoFix).toBeVisible();
  expect(applied()).toEqual(['split:ACME:2024-02-08:4']);
  await expectAccessible(page);
  await undoFix.click();
  await expect(undoFix).toBeHidden();

  await button('Undo import…').click();
  await button('Undo this import').click();
  await expect(page.getByText('3 of 3 ticked')).toBeVisible();

  await page.getByLabel('Groups of SIM-BANK').fill('Finance;US');
  await page.getByRole('checkbox', { name: 'SIM-SOFT' }).uncheck();
  await expect(page.getByLabel('Groups of SIM-BANK')).toHaveValue('Finance; US');
  await page.reload();
  await page.getByRole('tab', { name: 'Data' }).click();
  await expect(page.getByText('2 of 3 ticked')).toBeVisible();
  await expect(page.getByLabel('Groups of SIM-BANK')).toHaveValue('Finance; US');
});

test('a mistyped price withholds the trades until the right one is typed', async ({ app }, info) => {
  const { page, button, database } = app;
  const [prices, holdings, today] = ['prices', 'holdings', 'today'].map((name) =>
    join(import.meta.dirname, `../market/cases/mistyped-price/${name}.csv`),
  );
  mrsv('import', prices, holdings, '--db', database);
  mrsv('forecast', today, '--model', 'ewma', '--db', database);
  await page.reload();
  const open = (name) => page.getByRole('tab', { name }).click();

  await open('Portfolio');
  await expect(page.getByText(/The latest price of BRVO is doubtful.*in the data check\./)).toBeVisible();
  await page.screenshot({ path: info.outputPath('withheld.png') });

  await open('Data');
  await expect(button('Confirm the move of BRVO on 2023-04-10 as real')).toBeVisible();
  const field = page.getByLabel('Right price of BRVO on 2023-04-10');
  await field.fill('1,21');
  await field.press('Enter');
  await expect(page.getByRole('alert')).toContainText('without commas');
  await expectAccessible(page);
  await page.screenshot({ path: info.outputPath('finding.png') });
  await field.fill('121');
  await button('Set price of BRVO on 2023-04-10').click();
  await expect(button('Undo: Set the price of BRVO on 2023-04-10 to 121')).toBeVisible();

  await open('Portfolio');
  await expect(page.getByLabel('Portfolio value')).toHaveAttribute('placeholder', '20,050');
  const { applied } = mrsv('check', '--set-price', 'BRVO:2023-04-10=120', '--db', database);
  expect(applied).toMatchObject([{ description: 'Set the price of BRVO on 2023-04-10 to 120' }]);
});

test('a preview shows the first rows, and a new ticker is joined to the old', async ({ app }, info) => {
  const { page, button, database } = app;
  const [header, ...rows] = readFileSync('resources/examples/prices.csv', 'utf8').trim().split('\n');
  const old = header.split(',')[1];
  const file = (name, lines) => (
    writeFileSync(info.outputPath(name), lines.join('\n')),
    info.outputPath(name)
  );
  await drop(page, [file('history.csv', [header, ...rows.slice(0, 80)])]);
  const [date, price] = rows[0].split(',');
  await expect(page.getByRole('row', { name: date })).toContainText(Number(price).toFixed(2));
  await expect(page.getByRole('application', { name: /^Growth of 100/ })).toBeVisible();
  await expectAccessible(page);
  await button('Import only').click();
  await expect(page.getByText('4 of 4 ticked')).toBeVisible();

  await drop(page, [file('today.csv', [header.replace(old, 'NEW'), ...rows.slice(75, 90)])]);
  await button('Import only').click();
  await expect(page.getByLabel('Findings and fixes')).toContainText(`NEW continues ${old}`);
  await page.getByLabel('under the name').fill('NEW');
  await button('Join the two').click();
  await expect(page.getByText(`${old} continued as NEW`)).toBeVisible();
  expect(mrsv('check', '--db', database).coverage[0]).toMatchObject({ asset: 'NEW', returns: 89 });
});
