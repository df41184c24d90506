import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { CancelledError } from '../../../core/errors.ts';
import { DETAILS_KEPT } from '../../../core/store/forecasts.ts';
import { LINEAGES_KEPT } from '../../../core/store/memories.ts';
import { dateOf, returnsCsv, testDesk } from '../fixtures.ts';

async function fitted(input = {}) {
  const desk = testDesk();
  const first = await desk.call('forecast', { paths: desk.pair(0, 80), ...input });
  const sql = (query) => {
    const db = new Sqlite(desk.database);
    const result = query.startsWith('SELECT') ? db.prepare(query).pluck().get() : db.exec(query);
    db.close();
    return result;
  };
  return { ...desk, first, sql };
}

it('goes from cold to cached to warm, across restarts', async () => {
  const { first, open, pair, requests } = await fitted();
  expect(first.start).toBe('cold');
  const cached = await open().call('forecast', { paths: pair(0, 80) });
  expect(cached).toMatchObject({
    start: 'cached',
    id: first.id,
    forecast: first.forecast,
    detail: first.detail,
  });
  expect(requests).toHaveLength(1);
  expect((await open().call('forecast', { paths: pair(80, 81) })).start).toBe('warm');
  expect(requests[1].memory).toEqual({ asOf: dateOf(79), path: requests[0].panel.returns[0] });
});

it('refits for a change in the settings or inside the window, but not before it', async () => {
  const settings = { window: 60 };
  const { call, file } = await fitted({ settings });
  const revise = (t) =>
    call('forecast', { settings, paths: [file('fix.csv', returnsCsv(t, t + 1, { scale: 2 }))] });
  expect((await revise(19)).start).toBe('cached');
  expect((await revise(20)).start).toBe('warm');
  expect((await call('forecast', { settings: { ...settings, seed: 2 } })).start).toBe('warm');
});

it('bypasses cache and memory when asked for a cold fit, which then serves the cache', async () => {
  const { call, requests } = await fitted();
  const cold = await call('forecast', { cold: true });
  expect([cold.start, requests[1].memory]).toEqual(['cold', undefined]);
  expect((await call('forecast', {})).id).toBe(cold.id);
});

it('looks back without seeing the future or losing the newest memory', async () => {
  const { call, pair, requests, first } = await fitted();
  for (const t of [65, 66]) await call('forecast', { asOf: dateOf(t) });
  expect((await call('latestForecast', {})).id).toBe(first.id);
  await call('forecast', { paths: pair(80, 81) });
  expect(requests.map(({ panel, memory }) => [panel.dates.length, memory?.asOf])).toEqual([
    [80, undefined],
    [66, undefined],
    [67, dateOf(65)],
    [81, dateOf(79)],
  ]);
});

it('keeps a memory for each model and set of assets', async () => {
  const { call, pair } = await fitted();
  const startWith = async (settings) => (await call('forecast', { settings })).start;
  const choices = [{ assets: ['CCC', 'AAA'] }, { model: 'other' }];
  for (const settings of choices) expect(await startWith(settings)).toBe('cold');
  await call('import', { paths: pair(80, 81) });
  for (const settings of [{}, ...choices]) expect(await startWith(settings)).toBe('warm');
});

it('keeps every forecast but few details and memories', async () => {
  const { call, sql, first } = await fitted();
  for (let t = 60; t < 70; t++) await call('forecast', { asOf: dateOf(t) });
  const counts = () =>
    ['forecasts', 'details', 'memories'].map((table) => sql(`SELECT count(*) FROM ${table}`));
  expect(counts()).toEqual([11, DETAILS_KEPT + 1, 2]);
  expect((await call('latestForecast', {})).detail).toEqual(first.detail);
  expect((await call('forecast', { asOf: dateOf(60) })).detail).not.toBeNull();
  for (const model of 'abcdef') await call('forecast', { settings: { model } });
  expect(counts()[2]).toBe(2 + LINEAGES_KEPT);
});

it('starts cold, and says why, from a damaged memory', async () => {
  const { call, sql, pair } = await fitted();
  sql('UPDATE memories SET memory = substr(memory, 1, 100)');
  expect(await call('forecast', { paths: pair(80, 81) })).toMatchObject({
    start: 'cold',
    startReason: expect.stringContaining('damaged'),
  });
});

it('stores neither files nor forecast when refused or cancelled', async () => {
  const { call, pair } = testDesk();
  await expect(call('forecast', { paths: pair(0, 59) })).rejects.toThrow(
    /returns.csv .*too few days. There are 59/,
  );
  const paths = pair(0, 80);
  await expect(call('forecast', { paths, settings: { model: 'unknown' } })).rejects.toThrow('no such model');
  await expect(call('forecast', { paths: [paths[1]] })).rejects.toThrow('no returns for AAA, BBB, CCC');
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(call('forecast', { paths }, options)).rejects.toThrow(CancelledError);
  expect(await call('portfolios', {})).toEqual([]);
});

it('stores one forecast for two refreshes that run together', async () => {
  const { open, pair, sql } = await fitted();
  const paths = pair(80, 81);
  const [a, b] = await Promise.all([open().call('forecast', { paths }), open().call('forecast', { paths })]);
  expect([a.id, sql('SELECT count(*) FROM forecasts')]).toEqual([b.id, 2]);
});

it('says when the latest forecast has fallen behind the data', async () => {
  const { call, pair } = await fitted();
  expect((await call('latestForecast', {})).upToDate).toBe(true);
  await call('import', { paths: pair(80, 81) });
  expect((await call('latestForecast', {})).upToDate).toBe(false);
  expect((await call('weights', {})).warnings.at(-1)).toContain('data has changed');
  expect(await call('latestForecast', { portfolio: 'Other' })).toBeNull();
  await expect(call('weights', { portfolio: 'Other', forecastId: 1 })).rejects.toThrow('no forecast');
});
