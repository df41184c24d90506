import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, it } from 'vitest';
import { read, save } from './fixtures.ts';
import { imported } from './importing.ts';

/** A Parquet file with the metadata that pandas writes. `pandas` adds to a column's entry there. */
function frame(index, columns) {
  const described = columns.map(({ name, pandas }) => ({
    name,
    field_name: name,
    metadata: null,
    ...pandas,
  }));
  const kvMetadata = [{ key: 'pandas', value: JSON.stringify({ index_columns: index, columns: described }) }];
  const columnData = columns.map(({ name, data, type }) => ({ name, data, type }));
  return Buffer.from(parquetWriteBuffer({ columnData, kvMetadata }));
}
const prices = (name = 'A') => ({ name, data: [1.5, 1.6], type: 'DOUBLE' });
const integers = (name, ...values) => ({ name, data: values.map(BigInt), type: 'INT64' });
const stamps = (timezone, ...texts) => ({
  name: 'Date',
  data: texts.map((text) => new Date(text)),
  type: 'TIMESTAMP',
  pandas: { metadata: { timezone } },
});
const days = stamps('UTC', '2024-01-02', '2024-01-03');
const periods = (period, ...ordinals) => ({
  ...integers('P', ...ordinals),
  pandas: { numpy_type: `period[${period}]` },
});
const indexOf = async (column) =>
  (await read(frame([column.name], [prices(), column]))).body.map(([cell]) => cell);

it.each([
  ['Europe/London', '2024-01-02T00:00:00+00:00', '2024-07-01T00:00:00+01:00'],
  ['Asia/Kolkata', '2024-01-02T00:00:00+05:30', '2024-07-01T09:15:00+05:30'],
  ['dateutil/America/New_York', '2024-01-02T19:30:00-05:00', '2024-07-01T00:00:00-04:00'],
  ['+09:00', '2024-01-02T00:00:00+09:00', '2024-07-01T00:00:00+09:00'],
  ['pytz.FixedOffset(-210)', '2024-01-02T00:00:00-03:30', '2024-07-01T00:00:00-03:30'],
])('gives stamps on the clock of %s', async (zone, ...texts) => {
  expect(await indexOf(stamps(zone, ...texts))).toEqual(texts);
});

it("finds the zone in Arrow's schema, and refuses one that is unknown", async () => {
  const { name, data, type } = stamps('', '2024-01-02T00:00+09:00', '2024-01-03T00:00+09:00');
  const kvMetadata = [{ key: 'ARROW:schema', value: btoa('\0\0\x02\0\x0a\0\0\0Asia/Tokyo\0\0') }];
  const bytes = Buffer.from(parquetWriteBuffer({ columnData: [{ name, data, type }, prices()], kvMetadata }));
  expect((await read(bytes)).body[0][0]).toBe('2024-01-02T00:00:00+09:00');
  await expect(indexOf(stamps('Mars/Olympus', '2024-01-02', '2024-01-03'))).rejects.toThrow('time zone');
});

it.each([
  ['D', [19_723, 19_724], ['2024-01-01', '2024-01-02']],
  ['B', [1, 2], ['1970-01-02', '1970-01-05']],
  ['B', [-4, -3], ['1969-12-26', '1969-12-29']],
  ['5min', [570, 575], ['1970-01-01T09:30:00', '1970-01-01T09:35:00']],
])('reads periods of %s', async (period, ordinals, texts) => {
  expect(await indexOf(periods(period, ...ordinals))).toEqual(texts);
});

it.each(['M', 'W-SUN', 'Q-DEC', '2D'])('refuses periods of %s, except beside a date', async (period) => {
  await expect(indexOf(periods(period, 648, 649))).rejects.toThrow('not daily');
  expect((await read(frame([], [days, periods(period, 648, 648), prices()]))).header).toEqual([
    ['Date', 'A'],
  ]);
});

it('drops an index of row numbers, but not one of dates', async () => {
  const name = '__index_level_0__';
  expect((await read(frame([name], [days, prices(), integers(name, 3, 7)]))).header).toEqual([['Date', 'A']]);
  expect(await indexOf(integers(name, 20_240_102, 20_240_103))).toEqual([20_240_102, 20_240_103]);
});

it.each([
  [["('Open', 'A')", "('Close', 'A')", `('Close', "B'S")`], 'Date'],
  [["('A', 'Open')", "('A', 'Close')", `("B'S", 'Close')`], "('Date', '')"],
])('reads the columns %j', async (names, date) => {
  const bytes = frame([date], [...names.map(prices), { ...days, name: date }]);
  expect((await imported(save(bytes))).closes).toEqual({ A: [1.5, 1.6], "B'S": [1.5, 1.6] });
});
