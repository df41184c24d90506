import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { LINEAGES_KEPT } from '../../../core/store/memories.ts';
import { deskAt } from '../../store/states.ts';
import { QUICK_FIT, sampleDays } from '../../support/sample-days.ts';
import { dateOf, scratch, testDesk } from '../fixtures.ts';

/** A desk with the real models and a first fit, whose `morning` adds the sample's day `t`. */
async function fitted() {
  const { folder, path } = scratch();
  const { call } = deskAt(path('desk.sqlite'));
  await call('saveSettings', { settings: { forecast: QUICK_FIT } });
  await call('forecast', { paths: sampleDays(folder, 0, 89) });
  const morning = (t, settings = {}) => call('forecast', { paths: sampleDays(folder, t, t + 1), settings });
  return { call, morning };
}

it('gives the same warm forecast next morning whatever was tried in between', async () => {
  const [plain, busy] = [await fitted(), await fitted()];
  const { assets } = await busy.call('data', {});
  const experiments = [
    [{ seed: 2 }, 'cold'],
    [{ horizon: 5 }, 'warm'],
    [{ priors: { phi: { a: 30 } } }, 'cold'],
    [{ chains: 3 }, 'cold'],
    [{ zeroPairs: [assets.slice(0, 2)] }, 'cold'],
    [{ assets: assets.toReversed() }, 'cold'],
    [{ window: 80 }, 'cold'],
    [{ draws: 11 }, 'warm'],
    [{ model: 'mrsv-l1-s', draws: 12 }, 'warm'],
  ];
  for (const [settings, start] of experiments)
    expect((await busy.call('forecast', { settings })).start, JSON.stringify(settings)).toBe(start);
  const [expected, found] = [await plain.morning(89), await busy.morning(89)];
  expect([found.start, found.forecast]).toEqual(['warm', expected.forecast]);
});

it('keeps a daily script warm beside the saved settings, and once its flags are saved', async () => {
  const { call, morning } = await fitted();
  const script = { seed: 7 };
  expect((await morning(89, script)).start).toBe('cold');
  expect((await morning(90, script)).start).toBe('warm');
  for (let n = 0; n <= LINEAGES_KEPT; n++) await call('forecast', { settings: { model: 'ewma', seed: n } });
  expect([(await morning(91, script)).start, (await morning(91)).start]).toEqual(['warm', 'warm']);
  await call('saveSettings', { settings: { forecast: { ...QUICK_FIT, ...script, horizon: 2 } } });
  expect((await morning(92)).start).toBe('warm');
});

it('bounds the memories however many scripts and experiments there are', async () => {
  const { call, pair, database } = testDesk();
  for (let seed = 0; seed < 12; seed++) {
    for (const t of [2 * seed, 2 * seed + 1])
      await call('forecast', { paths: pair(0, 80 + t), settings: { seed } });
    await call('forecast', { asOf: dateOf(70), settings: { seed } });
  }
  const db = new Sqlite(database);
  const counts = db.prepare('SELECT count(DISTINCT lineage), count(*) FROM memories').raw().get();
  db.close();
  expect(counts).toEqual([2 * LINEAGES_KEPT, 4 * LINEAGES_KEPT]);
});
