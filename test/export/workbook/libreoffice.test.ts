import { expect, it } from 'vitest';
import { exportWeights } from '../../../core/export/weights.ts';
import { testDesk } from '../../desk/fixtures.ts';
import { describeWithLibreOffice, resave } from '../../support/libreoffice.ts';
import { fullContent } from '../content.ts';
import { cellsOf, expectPromisedCells } from './positions.ts';

describeWithLibreOffice('the workbook in LibreOffice', () => {
  it("holds the JSON's values, and every name as text", async () => {
    const { call, pair, path, folder } = testDesk();
    const asJson = (value) => JSON.parse(JSON.stringify(value));
    const made = await call('forecast', { paths: pair(0, 70, { assets: ['=1+1', 'A&B <x>', 'Nestlé'] }) });
    const positions = [
      { asset: '=1+1', shares: 1200, price: 51.25 },
      { asset: 'Nestlé', value: 30_000 },
      { asset: 'OLD', shares: 70, price: 19.5 },
    ];
    await call('saveHoldings', { holdings: { positions, cash: 5000 } });
    const objective = { kind: 'target-volatility', targetVolatility: 8 };
    const settings = { objective, riskFree: 2, lotSize: 10, constraints: { longOnly: true, costBps: 5 } };
    await call('export', { path: path('desk.xlsx'), settings });
    const allocation = await call('weights', { settings });
    expect(allocation.tradeList.trades).toHaveLength(4);
    const wide = fullContent([
      '0700',
      '1E5',
      '@SUM(A1)',
      'constructor',
      ...Array.from({ length: 36 }, (_, i) => `S${i}`),
    ]);
    await exportWeights(path('wide.xlsx'), wide);
    await exportWeights(path('odd.xlsx'), {
      ...fullContent(['a\0b\x1B\uD800', 'c\r\nd']),
      portfolio: '&P\x07<',
    });

    const copies = await resave(['desk.xlsx', 'wide.xlsx', 'odd.xlsx'].map(path), folder);
    await expectPromisedCells(copies[0], asJson({ ...made, portfolio: 'Default', allocation }));
    await expectPromisedCells(copies[1], wide);
    const { Weights, About } = await cellsOf(copies[2]);
    expect([Weights.A2, Weights.A3, About.B2]).toEqual(['a?b??', 'c  d', '&P?<']);
  });
});
