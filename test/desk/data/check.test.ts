import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSheet } from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { checkText } from '../../../cli/data-text.ts';
import { weightsText } from '../../../cli/weights-text.ts';
import { testDesk } from '../fixtures.ts';

const caseFile = (...path) => join(import.meta.dirname, '../../market/cases', ...path);

describe('a crash in an adjusted series', () => {
  const ALFA = caseFile('crash-fixed-as-split', 'ALFA.csv');
  const closesAlone = () => readFileSync(ALFA, 'utf8').replace(/^([^,]*)(?:,[^,]*){3}(,[^,]*).*$/gm, '$1$2');

  async function afterFixing({ call }, path) {
    await call('import', { paths: [path] });
    const { findings } = await call('fix', { clearCut: true });
    const { returns, dates } = await call('data', {});
    return [returns[0][dates.indexOf('2023-02-27')].toFixed(1), findings.map(({ severity }) => severity)];
  }

  it('stays, as a note that does not follow into the forecast', async () => {
    const desk = testDesk();
    expect(await afterFixing(desk, ALFA)).toEqual(['-72.7', ['note']]);
    expect((await desk.call('forecast', {})).forecast.warnings.join()).not.toContain('2023-02-27');
  });

  it('stays when given as closes alone, and warns until it is confirmed', async () => {
    const desk = testDesk();
    expect(await afterFixing(desk, desk.file('ALFA.csv', closesAlone()))).toEqual(['-72.7', ['warning']]);
    const warnings = async () => (await desk.call('forecast', {})).forecast.warnings.join();
    expect(await warnings()).toContain('2023-02-27');
    await desk.call('fix', { apply: ['confirm:ALFA:2023-02-27'] });
    expect(await warnings()).not.toContain('2023-02-27');
  });
});

describe('a mistyped latest price', () => {
  const typed = (price, more = {}) => ({ prices: [{ asset: 'BRVO', date: '2023-04-10', price, ...more }] });

  async function mistyped() {
    const desk = testDesk();
    for (const names of [['prices.csv', 'holdings.csv'], ['today.csv']])
      await desk.call('import', { paths: names.map((name) => caseFile('mistyped-price', name)) });
    const weigh = async (input = {}) => {
      const { id } = await desk.call('forecast', input);
      return desk.call('weights', { forecastId: id, uncertainty: false });
    };
    return { ...desk, weigh };
  }

  it('withholds the trade list, and says why and how to cure it', async () => {
    const { call, weigh, path } = await mistyped();
    expect((await call('fix', { clearCut: true })).applied).toEqual([]);
    const report = await weigh();
    expect([report.tradeList, report.withheld]).toEqual([
      null,
      [expect.stringMatching(/BRVO rises 900% on 2023-04-10.*Confirm the price, correct it or set it aside/)],
    ]);
    expect(weightsText(report)).toContain(report.withheld[0]);
    await call('export', { path: path('trades.xlsx'), uncertainty: false });
    expect((await readSheet(path('trades.xlsx'), 'Trades'))[2][0]).toContain(report.withheld[0]);
    expect(checkText(await call('check', {}))).toContain('--set-price "BRVO:2023-04-10=PRICE"');
  });

  it.each([
    ['typed', typed(121), 20_050],
    ['divided by ten', { apply: ['rescale:BRVO:2023-04-10:0.1'] }, 20_000],
    ['set aside', { apply: ['set-aside-price:BRVO:2023-04-10'] }, 20_000],
    ['confirmed', { apply: ['confirm:BRVO:2023-04-10'] }, 74_000],
  ])('gives the trade list once it is %s, until that is undone', async (_, change, value) => {
    const { call, weigh } = await mistyped();
    const { applied } = await call('fix', change);
    const { withheld, tradeList } = await weigh();
    expect([withheld, tradeList.portfolioValue]).toEqual([[], expect.closeTo(value, 6)]);
    await call('fix', { undo: [applied[0].id] });
    expect((await weigh()).tradeList).toBeNull();
  });

  it('does not withhold the trades of an earlier day, or those of a book without the asset', async () => {
    const { call, weigh } = await mistyped();
    const without = { settings: { assets: ['ALFA', 'CHRL'] } };
    expect((await weigh({ asOf: '2023-04-07' })).withheld).toEqual([]);
    expect((await weigh(without)).withheld, 'it is still held').toHaveLength(1);
    await call('saveHoldings', { holdings: { positions: [{ asset: 'ALFA', shares: 100 }] } });
    expect((await weigh(without)).withheld).toEqual([]);
  });

  it('takes the last price typed, and then the one that a corrected file brings', async () => {
    const { call, weigh, file } = await mistyped();
    await call('fix', typed(12));
    expect((await weigh()).tradeList, 'a typed price is checked too').toBeNull();
    expect((await call('fix', typed(121))).applied).toHaveLength(1);
    await call('import', { paths: [file('right.csv', 'Date,ALFA,BRVO,CHRL\n2023-04-10,50,122,20\n')] });
    expect((await weigh()).tradeList.portfolioValue).toBeCloseTo(20_100, 6);
  });

  it.each([
    [typed(120, { asset: 'BRAVO' }), 'There is no asset "BRAVO"'],
    [typed(120, { date: '2023-04-09' }), 'no price on 2023-04-09'],
    [typed(0), 'price'],
    [{ ...typed(120), apply: ['confirm:BRVO:2023-04-10'] }, 'exclude each other'],
  ])('refuses %j', async (change, words) => {
    await expect((await mistyped()).call('fix', change)).rejects.toThrow(words);
  });
});
