import { describe, expect, it } from 'vitest';
import { dateOf, returnOf, testDesk } from '../fixtures.ts';
import { describeWithShared, sharedPath } from '../../support/shared.ts';

/** Each column is a name, the asset whose returns it has, and a level for its prices. */
function pricesCsv(from, to, columns) {
  const price = (t, i) =>
    50 * Math.exp(Array.from({ length: t + 1 }, (_, s) => returnOf(s, i)).reduce((a, b) => a + b) / 100);
  const rows = Array.from({ length: to - from }, (_, k) => [
    dateOf(from + k),
    ...columns.map(([, i, level = 1]) => level * price(from + k, i)),
  ]);
  return [['date', ...columns.map(([name]) => name)], ...rows].join('\n');
}

const OLD = [
  ['AAA', 0],
  ['OLD', 1],
  ['CCC', 2],
];
const NEW = (level = 1) => [
  ['AAA', 0],
  ['NEW', 1, level],
  ['CCC', 2],
];
const renaming = { from: 'OLD', to: 'NEW' };

async function changed({ from = 95, level = 1 } = {}) {
  const desk = testDesk();
  await desk.call('import', { paths: [desk.file('a.csv', pricesCsv(0, 100, OLD))] });
  const report = await desk.call('import', { paths: [desk.file('b.csv', pricesCsv(from, 110, NEW(level)))] });
  return { ...desk, report };
}

function expectWhole({ assets, returns }, days = 110) {
  expect(assets).toEqual(['AAA', 'NEW', 'CCC']);
  returns.forEach((series, i) => {
    expect(series).toHaveLength(days - 1);
    series.forEach((value, t) => expect(value).toBeCloseTo(returnOf(t + 1, i), 9));
  });
}

describe('a change of name', () => {
  it.each([
    ['shared days', { from: 95 }, 'warning'],
    ['shared days at another level', { from: 95, level: 0.25 }, 'warning'],
    ['a whole history under the new name', { from: 0 }, 'warning'],
    ['one shared day', { from: 99 }, 'note'],
    ['no shared day', { from: 100 }, 'note'],
  ])('is noticed and joined, with %s', async (_, options, severity) => {
    const { call, report } = await changed(options);
    expect(report.findings.filter(({ kind }) => kind === 'successor')).toMatchObject([
      { assets: ['OLD', 'NEW'], severity, message: expect.stringContaining('mrsv rename OLD NEW') },
    ]);
    await call('renameAsset', renaming);
    expectWhole(await call('returns', {}));
    expect((await call('check', {})).findings.filter(({ kind }) => kind === 'successor')).toEqual([]);
  });

  it('is not suspected of a newcomer at another price', async () => {
    const { report } = await changed({ from: 100, level: 1.5 });
    expect(report.findings.map(({ kind }) => kind)).not.toContain('successor');
  });

  it('is not suspected of two funds on one index, when one lacks the last day', async () => {
    const { call, file } = testDesk();
    const paths = [
      file('a.csv', pricesCsv(0, 100, [['SPY', 0]])),
      file('b.csv', pricesCsv(5, 101, [['VOO', 0, 0.9]])),
    ];
    expect((await call('import', { paths })).findings.map(({ kind }) => kind)).not.toContain('successor');
  });

  it('can keep the old name instead', async () => {
    const { call } = await changed({ level: 3 });
    await call('renameAsset', { from: 'NEW', to: 'OLD' });
    await call('renameAsset', renaming);
    expectWhole(await call('returns', {}));
  });

  it('carries pairs, holdings, groups and settings, and is undone whole', async () => {
    const { call, pair, file } = testDesk();
    await call('import', { paths: pair(0, 80, { assets: ['OLD', 'BBB', 'CCC'] }), units: 'percent' });
    await call('import', { paths: pair(78, 90, { assets: ['NEW', 'BBB', 'CCC'] }), units: 'percent' });
    const positions = [
      { asset: 'OLD', shares: 10 },
      { asset: 'NEW', shares: 5 },
    ];
    await call('saveHoldings', { holdings: { positions } });
    await call('saveGroups', { groups: [{ asset: 'OLD', group: 'OLD' }] });
    const settingsOf = (asset) => ({
      forecast: { assets: [asset, 'BBB'], zeroPairs: [[asset, 'BBB']] },
      allocation: {
        constraints: { assetBounds: [{ asset, max: 0.5 }], groupBounds: [{ group: 'OLD', max: 0.6 }] },
      },
    });
    await call('saveSettings', { settings: settingsOf('OLD') });
    const everything = () =>
      Promise.all(['data', 'holdings', 'groups', 'settings'].map((name) => call(name, {})));
    const before = await everything();

    await call('renameAsset', renaming);
    const whole = testDesk();
    await whole.call('import', { paths: pair(0, 90, { assets: ['NEW', 'BBB', 'CCC'] }), units: 'percent' });
    expect(await everything()).toEqual([
      await whole.call('data', {}),
      { positions: [{ asset: 'NEW', shares: 15 }] },
      [{ asset: 'NEW', group: 'OLD' }],
      settingsOf('NEW'),
    ]);

    const [entry] = await call('imports', {});
    expect(entry.renamed).toEqual(renaming);
    await call('undoImport', { id: entry.id });
    expect(await everything()).toEqual(before);
    await call('import', { paths: [file('h.csv', 'ticker,shares\nOLD,7')] });
    expect((await call('holdings', {})).positions[0].asset).toBe('OLD');
  });

  it('reads later files under either name, or both', async () => {
    const { call, file } = await changed();
    await call('renameAsset', renaming);
    await call('import', { paths: [file('c.csv', pricesCsv(108, 112, OLD))] });
    await call('import', { paths: [file('d.csv', pricesCsv(110, 115, [...NEW(), ['OLD', 2]]))] });
    expectWhole(await call('returns', {}), 115);
  });

  it('knows a former name in any case, beside the new one', async () => {
    const { call, file } = await changed();
    await call('renameAsset', renaming);
    await call('import', { paths: [file('c.csv', pricesCsv(105, 115, [['old', 1, 2], ...NEW()]))] });
    expectWhole(await call('returns', {}), 115);
  });

  it('gives no weights from a forecast of the old name', async () => {
    const { call, file } = testDesk();
    await call('import', { paths: [file('a.csv', pricesCsv(0, 100, OLD))] });
    const { id } = await call('forecast', {});
    await call('renameAsset', renaming);
    expect((await call('latestForecast', {})).upToDate).toBe(false);
    await expect(call('weights', { forecastId: id })).rejects.toThrow(/names OLD.*Refresh/);
  });

  it('refuses to join two assets, or one that is not there', async () => {
    const { call } = await changed();
    await expect(call('renameAsset', { from: 'AAA', to: 'CCC' })).rejects.toThrow(/two assets/);
    await expect(call('renameAsset', { from: 'ZZZ', to: 'CCC' })).rejects.toThrow(/no asset "ZZZ"/);
  });
});

describeWithShared('vendors’ files of assets that change their names', () => {
  const desk = () => {
    const { open } = testDesk();
    return open({ forecasterFor: undefined }).call;
  };
  const settings = { model: 'ewma' };

  it('continues CHRL as NEWC', async () => {
    const call = desk();
    const [history, today] = ['history.csv', 'today.csv'].map((name) =>
      sharedPath('cases/ticker-change', name),
    );
    await call('import', { paths: [history] });
    await expect(call('forecast', { paths: [today], settings })).rejects.toThrow(/mrsv rename/);
    await call('renameAsset', { from: 'CHRL', to: 'NEWC' });
    const { forecast } = await call('forecast', { paths: [today], settings });
    expect(forecast).toMatchObject({ assets: ['ALFA', 'BRVO', 'NEWC'], asOf: '2023-10-06' });
  });
});

describe('a preview', () => {
  it('shows the first rows and the growth of 100', async () => {
    const { call, file } = testDesk();
    const prices = file('a.csv', 'date,AAA\n2024-01-02,50\n2024-01-03,55\n2024-01-04,44');
    const { glimpse } = await call('import', { paths: [prices], preview: true, kind: 'prices' });
    expect(glimpse.rows.map(({ date, prices, returns }) => [date, prices[0], returns[0]])).toEqual([
      ['2024-01-02', 50, null],
      ['2024-01-03', 55, expect.closeTo(100 * Math.log(1.1))],
      ['2024-01-04', 44, expect.closeTo(100 * Math.log(0.8))],
    ]);
    expect(glimpse.growth).toEqual([[expect.closeTo(110), expect.closeTo(88)]]);
  });
});
