import { expect, it } from 'vitest';
import { restore } from '../../core/store/backup.ts';
import { scratch } from '../desk/fixtures.ts';
import { contentsOf, dataOf, deskAt, fixture, fixtureCopy } from './states.ts';

const released = JSON.parse(fixture('format-2.json'));

const WAYS_IN = {
  database: async () => fixtureCopy('format-2'),
  async backup() {
    const files = scratch();
    await restore(files.path('desk.sqlite'), files.file('backup', fixture('format-2.sqlite')));
    return { ...files, database: files.path('desk.sqlite') };
  },
  async 'portfolio file'() {
    const files = scratch();
    const path = files.file('portfolio', fixture('format-2-portfolio.sqlite'));
    await deskAt(files.path('desk.sqlite')).call('importPortfolio', { path });
    return { ...files, database: files.path('desk.sqlite') };
  },
};

/** Another platform's logarithm may differ in its last bit. */
const nearly = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each === 'number' ? expect.closeTo(each, 10) : each,
  );

it.each(Object.keys(WAYS_IN))('opens a %s of format 2 whole, and refreshes it warm', async (way) => {
  const { database, file } = await WAYS_IN[way]();
  for (const [table, rows] of Object.entries(contentsOf(database))) expect(rows, table).not.toEqual([]);
  const { call } = deskAt(database);

  expect(await dataOf(call, 'Default')).toEqual(nearly(released.data));
  expect(await call('dataSettings', {})).toEqual(released.dataSettings);
  expect((await call('check', {})).applied.map(({ id }) => id)).toEqual(released.applied);
  expect(await call('latestForecast', {})).toMatchObject({ forecast: released.forecast });
  expect(await call('weights', {})).toMatchObject(nearly(released.weights));

  const paths = [file('today.csv', released.nextDay)];
  expect(await call('forecast', { paths })).toMatchObject({ start: 'warm' });
  await call('fix', { undo: released.applied });
  for (const { id } of (await call('imports', {})).slice(0, -1)) await call('undoImport', { id });
  expect(await dataOf(call, 'Default')).toEqual(nearly(released.firstData));
});
