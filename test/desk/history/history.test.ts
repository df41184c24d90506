import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dateOf, returnOf, returnsCsv, testDesk } from '../fixtures.ts';

describe('portfolios', () => {
  it('are made, renamed and deleted with all they hold, and never share a name', async () => {
    const { call, pair } = testDesk();
    await call('createPortfolio', { portfolio: 'Empty' });
    await call('forecast', { portfolio: 'Old', paths: pair(0, 70) });
    await expect(call('renamePortfolio', { portfolio: 'Old', name: 'Empty' })).rejects.toThrow('already');
    await call('renamePortfolio', { portfolio: 'Old', name: 'New' });
    expect(await call('history', { portfolio: 'New' })).toHaveLength(1);
    expect(await call('deletePortfolio', { portfolio: 'New' })).toEqual([
      { name: 'Empty', simulated: false },
    ]);
    await call('createPortfolio', { portfolio: 'New' });
    expect([
      await call('history', { portfolio: 'New' }),
      await call('imports', { portfolio: 'New' }),
    ]).toEqual([[], []]);
  });
});

describe('undoing imports', () => {
  it('puts back days, values and assets, newest first', async () => {
    const { call, pair, file } = testDesk();
    await call('forecast', { paths: pair(0, 70) });
    const first = await call('data', {});
    const wider = returnsCsv(65, 75, { scale: 2, assets: ['AAA', 'BBB', 'CCC', 'DDD'] });
    await call('forecast', { paths: [file('more.csv', wider)] });
    const [newer, older] = await call('imports', {});
    expect([newer, older]).toMatchObject([
      { addedDays: 5, revisedValues: 15, undoable: true },
      { undoable: false },
    ]);

    await expect(call('undoImport', { id: older.id })).rejects.toThrow('newest');
    expect(await call('undoImport', { id: newer.id })).toMatchObject([{ id: older.id, undoable: true }]);
    expect(await call('data', {})).toEqual(first);
    expect(await call('latestForecast', {})).toMatchObject({
      forecast: { asOf: dateOf(69) },
      upToDate: true,
    });
    expect(await call('history', {})).toHaveLength(2);
  });
});

describe('the history', () => {
  it('shows the weights that were exported, and what they went on to earn', async () => {
    const { call, pair, folder } = testDesk();
    await call('forecast', { paths: pair(0, 70) });
    expect(await call('history', {})).toMatchObject([{ weightsSource: 'minimum-variance', outcome: null }]);
    const settings = { constraints: { maxWeight: 0.4 } };
    const { weights, volatility } = await call('export', { settings, path: join(folder, 'out.csv') });
    await call('weights', { keep: true });
    await call('import', { paths: pair(70, 71) });

    const earned = weights.reduce((sum, weight, i) => sum + weight * returnOf(70, i), 0);
    expect(await call('history', {})).toMatchObject([
      {
        weights,
        weightsSource: 'exported',
        outcome: { date: dateOf(70), score: expect.closeTo(earned / volatility, 10) },
      },
    ]);
  });
});

it('says which change of assets or model made a fit start cold', async () => {
  const { call, pair } = testDesk();
  await call('forecast', { paths: pair(0, 70), settings: { assets: ['AAA', 'BBB'] } });
  const { startReason } = await call('forecast', { settings: { assets: ['AAA', 'CCC'] } });
  expect(startReason).toBe('Since the last fit, CCC joined and BBB left.');
});
