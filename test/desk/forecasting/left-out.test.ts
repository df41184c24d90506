import { describe, expect, it } from 'vitest';
import { describeWithShared, sharedPath } from '../../support/shared.ts';
import { dateOf, returnOf, testDesk } from '../fixtures.ts';

const LAST_DAY = 119;

/** OLD's returns end on that day. */
const returnsCsv = (lastOfOld) =>
  [
    'date,AAA,OLD,CCC',
    ...Array.from({ length: LAST_DAY + 1 }, (_, t) =>
      [
        dateOf(t),
        returnOf(t, 0),
        t <= lastOfOld ? returnOf(t, 1) + returnOf(t, 0) : '',
        returnOf(t, 2),
      ].join(),
    ),
  ].join('\n');

async function stoppedOn(day, settings = {}) {
  const desk = testDesk();
  const report = await desk.call('forecast', {
    paths: [desk.file('returns.csv', returnsCsv(day))],
    settings,
  });
  const weigh = (constraints = {}) =>
    desk.call('weights', { settings: { constraints, portfolioValue: 1000 }, keep: true });
  return { ...desk, forecast: report.forecast, weigh };
}

const holdings = {
  positions: [
    { asset: 'AAA', weight: 0.9 },
    { asset: 'OLD', weight: 0.1 },
  ],
};
const KEPT = { assetBounds: [{ asset: 'OLD', min: 0.1, max: 0.1 }] };

describe('an asset that has stopped trading', () => {
  it('is hidden from the model, named with its last day, and sold', async () => {
    const { forecast, requests, call, weigh } = await stoppedOn(90);
    expect(requests[0].panel.assets).toEqual(['AAA', 'CCC']);
    expect(forecast.leftOut).toEqual([{ asset: 'OLD', lastDate: dateOf(90) }]);
    await call('saveHoldings', { holdings });
    const { assets, warnings, tradeList } = await weigh({ excluded: ['OLD'] });
    expect(assets).toEqual(['AAA', 'CCC']);
    expect(warnings.join()).toContain(`OLD since ${dateOf(90)}`);
    expect(tradeList.trades[2]).toMatchObject({ asset: 'OLD', value: -100 });
  });

  it('is kept by bounds, with its risk, in the weights, the export and the history', async () => {
    const { call, weigh, path } = await stoppedOn(90);
    await call('saveHoldings', { holdings });
    // The other two cannot take it all, so the check before a fit must count the bounds too.
    const constraints = { ...KEPT, maxWeight: 0.45 };
    await call('forecast', { cold: true, allocation: { constraints } });
    const { assets, weights, risk, tradeList, volatility } = await weigh(constraints);
    expect([assets, weights]).toEqual([
      ['AAA', 'CCC', 'OLD'],
      [0.45, 0.45, 0.1],
    ]);
    expect([risk.shares[2] > 0.02, tradeList.trades[2].value]).toEqual([true, 0]);
    await call('export', { settings: { constraints }, path: path('weights.xlsx') });
    expect((await call('history', {}))[0]).toMatchObject({
      assets,
      weights,
      portfolioVolatility: volatility,
    });
  });

  it('is left out even if it stopped before the window, and blocks only a forecast of itself', async () => {
    const { forecast, call } = await stoppedOn(30, { window: 60 });
    expect(forecast.leftOut).toEqual([{ asset: 'OLD', lastDate: dateOf(30) }]);
    await expect(call('forecast', { settings: { assets: ['OLD'], window: 60 } })).rejects.toThrow(
      'no returns for OLD',
    );
  });

  it('leaves the forecast up to date and cached until its prices come', async () => {
    const { call, file } = await stoppedOn(90);
    const state = async () => [(await call('latestForecast', {})).upToDate, await call('forecast', {})];
    expect(await state()).toMatchObject([true, { start: 'cached' }]);
    await call('import', { paths: [file('returns.csv', returnsCsv(LAST_DAY))] });
    expect(await state()).toMatchObject([false, { forecast: { assets: ['AAA', 'OLD', 'CCC'] } }]);
  });

  it('is not one that is on a long holiday, nor one that stopped after the as-of day', async () => {
    expect((await stoppedOn(109)).forecast.leftOut).toBeUndefined();
    const { call } = await stoppedOn(90);
    expect((await call('forecast', { asOf: dateOf(95) })).forecast.assets).toHaveLength(3);
  });
});

it('leaves out a listing with one price, and keeps one with one return', async () => {
  const { call, file } = testDesk();
  const rows = Array.from({ length: 80 }, (_, t) =>
    [dateOf(t), 50 + returnOf(t, 0), t > 77 ? t : '', t > 78 ? 9 : ''].join(),
  );
  const { forecast } = await call('forecast', {
    paths: [file('prices.csv', ['date,AAA,TWO,ONE', ...rows].join('\n'))],
  });
  expect(forecast).toMatchObject({ assets: ['AAA', 'TWO'], leftOut: [{ asset: 'ONE', lastDate: null }] });
  expect(forecast.warnings.join()).toContain('no returns for ONE');
});

describeWithShared('vendors’ files', () => {
  it.each([
    ['delisted-gets-weight/prices.csv', 'CHRL', 'CHRL since 2023-07-28'],
    ['empty-columns-block-weights/rates.csv', 'OLD', 'OLD'],
  ])('%s gives %s no weight, and says so', async (name, asset, words) => {
    const { call } = testDesk().open({ forecasterFor: undefined });
    const { imported } = await call('forecast', {
      paths: [sharedPath('cases', name)],
      settings: { model: 'ewma' },
    });
    const { assets, warnings } = await call('weights', {});
    expect(assets).not.toContain(asset);
    expect([...imported.warnings, ...warnings].join()).toContain(words);
  });
});
