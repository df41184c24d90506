import { expect, it } from 'vitest';
import { openDesk } from '../../core/desk/desk.ts';
import { createPool } from '../../workers/pool.ts';
import { largestRelativeGap, PAPER_ASSETS, tidyFiles } from '../support/real-data.ts';
import { describeWithShared, sharedPath } from '../support/shared.ts';

describeWithShared("the paper's 500 days", () => {
  it('give its equal-weight figure, and for MRSV-L1-S those of an independent sampler', async () => {
    const runner = createPool();
    const { dates, models } = await openDesk({ database: ':memory:', runner }).call('backtest', {
      paths: [...tidyFiles(sharedPath('data/nss_heavy_10')), sharedPath('data/fed_funds')],
      settings: { assets: PAPER_ASSETS, window: 1742 },
      backtest: { models: ['mrsv-l1-s', 'equal'] },
    });
    await runner.close();
    const objectives = (id) => models[id].targets.map(({ cumulativeObjective }) => cumulativeObjective);
    expect([dates[0], dates.length]).toEqual(['2008-01-09', 500]);
    expect(objectives('equal')[0]).toBeCloseTo(1424.6, 1);
    expect(largestRelativeGap(objectives('mrsv-l1-s'), [0.33, 1.72, 292])).toBeLessThan(0.25);
    expect(Math.abs(models['mrsv-l1-s'].logScore + 19.38)).toBeLessThan(0.05);
  }, 900_000);
});
