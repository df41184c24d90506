import { beforeAll, expect, it } from 'vitest';
import { stageImport } from '../../core/desk/importing/stage.ts';
import { checkData } from '../../core/market/check/check.ts';
import { panelOf } from '../../core/market/derive.ts';
import { blankLedger } from '../../core/market/ledger.ts';
import { openDatabase } from '../../core/store/database.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { BARS, CLOSES, plantedSplits, plantedTypos } from '../support/planted-splits.ts';
import { describeWithShared, sharedPath } from '../support/shared.ts';

describeWithShared('the data check on real adjusted prices', () => {
  const data = {};
  beforeAll(async () => {
    const db = openDatabase(':memory:');
    for (const name of ['daily_us_500', 'daily_etf_30']) {
      const request = { portfolio: name, paths: [sharedPath('data', name, 'prices.csv.gz')] };
      data[name] = (await stageImport(db, request, { runner: inlineRunner })).data();
    }
    db.close();
  }, 600_000);

  const jumpsIn = (ledger) =>
    checkData(panelOf(ledger, []), ledger, '2030-01-01').filter(({ kind }) =>
      ['split', 'price', 'absurd'].includes(kind),
    );

  it.each(['daily_us_500', 'daily_etf_30'])('changes nothing in %s, and warns of no jump', (name) => {
    const { ledger, fixes } = data[name];
    expect([fixes, jumpsIn(ledger).filter(({ severity }) => severity === 'warning')]).toEqual([[], []]);
    for (const columns of [CLOSES, BARS]) {
      const plain = blankLedger(ledger.assets, ledger.dates);
      for (const column of columns) plain[column] = ledger[column];
      expect(jumpsIn(plain).filter(({ clearCut }) => clearCut)).toEqual([]);
    }
  });

  it.each([2, 3, 10, 1 / 10])('finds a split of %d that is planted in real prices', (ratio) => {
    const [closes, bars] = [CLOSES, BARS].map((columns) =>
      plantedSplits(data.daily_us_500.ledger, columns, ratio, 500),
    );
    expect(Math.min(closes.found, bars.found)).toBeGreaterThan(0.99);
    expect(closes.clearCut).toBeGreaterThan(ratio === 2 ? 0.78 : 0.88);
    expect(bars.clearCut).toBeGreaterThan(0.92);
    expect([closes.wrong, bars.wrong]).toEqual([0, 0]);
  });

  it.each([2, 10, 0.01])('finds a real price that is multiplied by %d for a day', (factor) => {
    expect(plantedTypos(data.daily_us_500.ledger, factor, 500)).toBeGreaterThan(0.99);
  });
});
