import { expect } from '@playwright/test';
import { drop } from '../fixtures.ts';
import { browse } from '../hosts.ts';
import { DAYS, deliver, expectWeightsIn, NAMES, PORTFOLIO, SHORT_FIT } from './files.ts';
import { test } from './machine.ts';

test('a morning in the served app, and the next', async ({ windows }, info) => {
  const { local, start, mrsv } = windows;
  const mine = ['--portfolio', PORTFOLIO];
  let app;
  const button = (name) => app.page.getByRole('button', { name, exact: true });

  /** Fails at once, and in the app's own words, if an error comes instead. */
  async function expectShown(wanted) {
    const errors = app.page.getByRole('alert').filter({ hasText: /\S/ });
    await wanted.or(errors).first().waitFor();
    expect(await errors.allTextContents()).toEqual([]);
  }
  const expectInFooter = (hasText) => expectShown(app.page.locator('footer', { hasText }));

  async function importDays(days) {
    await drop(app.page, deliver(local(`${days} дней`), days));
    await expectShown(app.page.getByText(NAMES[0], { exact: true }));
    await button('Import and refresh').click();
  }

  try {
    await test.step('import, fit and cancel', async () => {
      await mrsv('settings', ...SHORT_FIT, '--draws', '50000', ...mine);
      app = await browse(start('serve'));
      await button('Open the sample').waitFor();
      await importDays(DAYS);
      await expectShown(
        app.page.getByRole('progressbar', { name: 'Sampling' }).filter({ hasText: /[1-9]\d*%/ }),
      );
      await button('Cancel').click();
      await expect(app.page.getByText(/cancelled/i).first()).toBeVisible();
    });

    await test.step('fit again in the same process, and export', async () => {
      await mrsv('settings', ...SHORT_FIT, ...mine);
      await app.page.reload();
      await button('Refresh').first().click();
      await expectInFooter('Full fit');
      await app.page.getByRole('tab', { name: 'Portfolio' }).click();
      await app.save(button('Export workbook'), info.outputPath('weights.xlsx'));
      const report = await mrsv('weights', ...mine);
      expect(report.start).toBe('cached');
      await expectWeightsIn(info.outputPath('weights.xlsx'), report.weights);
    });

    await test.step('restart, and a warm refresh', async () => {
      await app.close();
      app = await browse(start('serve'));
      await app.page.getByRole('region', { name: 'Weights', exact: true }).waitFor();
      await importDays(DAYS + 1);
      await expectInFooter('Warm start');
    });
  } finally {
    await app?.close();
  }
});
