import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { openTables } from '../../../core/import/formats/open.ts';
import { read, save } from './fixtures.ts';

const cellOf = (value) => (value instanceof Date ? { value, format: 'yyyy-mm-dd hh:mm:ss' } : value);
const workbook = (sheets) =>
  writeWorkbook(
    Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cellOf)) })),
  ).toBuffer();
const PRICES = [
  ['Date', 'A'],
  [new Date('2024-01-02'), 1.5],
  [new Date('2024-01-03'), 2.5],
];

async function edited(part, pattern, replacement) {
  const parts = unzipSync(await workbook({ Prices: PRICES }));
  const xml = strFromU8(parts[part]);
  expect(xml).toMatch(pattern);
  return zipSync({ ...parts, [part]: strToU8(xml.replace(pattern, replacement)) });
}
const withLastCell = (xml) => edited('xl/worksheets/sheet1.xml', /<c r="B3".*?<\/c>/, xml);

it('reads a table back the same from a workbook and from Parquet', async () => {
  const values = fc.array(fc.option(fc.integer().map((n) => n / 64)), { maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(values, fc.integer({ min: 0, max: 1e4 }), fc.boolean(), async (rest, start, gzip) => {
      const prices = [1.5, ...rest];
      const times = prices.map((_, k) => new Date(Date.UTC(2000, 0, start, 9, 30 + k)));
      const texts = times.map((time) => time.toISOString().slice(0, 19));
      const pack = (bytes) => (gzip ? gzipSync(bytes) : bytes);
      const sheet = [['Report'], [], ['Time', 'A'], ...times.map((time, k) => [time, prices[k]])];
      expect(await read(pack(await workbook({ sheet })))).toMatchObject({
        titles: ['Report'],
        header: [['Time', 'A']],
        body: texts.map((text, k) => [text, prices[k]]),
      });
      const columnData = [
        { name: 'Time', data: times, type: 'TIMESTAMP' },
        { name: 'A', data: prices, type: 'DOUBLE' },
      ];
      expect(
        await read(pack(Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 7 })))),
      ).toMatchObject({
        header: [['Time', 'A']],
        body: texts.map((text, k) => [`${text}Z`, prices[k]]),
      });
    }),
    { seed: 6, numRuns: 20 },
  );
});

describe('workbooks', () => {
  it('skips notes and empty sheets, and obeys the sheet option', async () => {
    const file = save(
      await workbook({ Intro: [['Exported today'], ['by the desk']], A: PRICES, Empty: [[]], B: PRICES }),
    );
    expect((await openTables(file)).map(({ sheet }) => sheet)).toEqual(['A', 'B']);
    expect((await openTables(file, { sheet: 'b' })).map(({ sheet }) => sheet)).toEqual(['B']);
    await expect(openTables(file, { sheet: 'C' })).rejects.toThrow('"Intro", "A", "Empty", "B"');
  });

  it.each(['hidden', 'veryHidden'])('leaves out a %s sheet, unless it is named', async (state) => {
    const parts = unzipSync(
      await workbook({ Contents: [['A', 'Prices']], A: PRICES, Bonds: PRICES, Calc: PRICES }),
    );
    const edit = (part, from, to) => (parts[part] = strToU8(strFromU8(parts[part]).replace(from, to)));
    edit('xl/workbook.xml', 'name="Bonds"', `state="${state}" name="S&amp;P"`);
    edit('xl/workbook.xml', 'name="Calc"', `name="Calc" state="${state}"`);
    edit('xl/worksheets/sheet4.xml', /<c r="B3".*?<\/c>/, '<c r="B3"><f>B2*2</f><v/></c>');
    const file = save(zipSync(parts));
    const notes = [
      expect.stringContaining('"S&P", "Calc" were left out as hidden'),
      expect.stringContaining('"Contents"'),
    ];
    expect(await openTables(file)).toMatchObject([{ sheet: 'A', notes }]);
    expect(await openTables(file, { sheet: 's&p' })).toMatchObject([{ sheet: 'S&P', notes: [] }]);
    await expect(openTables(file, { sheet: 'Calc' })).rejects.toThrow('B3 has never');
  });

  it('follows the 1904 date system', async () => {
    const bytes = await edited(
      'xl/workbook.xml',
      /(<workbookPr[^>]*>)?(<bookViews|<sheets)/,
      '<workbookPr date1904="1"/>$2',
    );
    expect((await read(bytes)).body[0][0]).toBe('2028-01-03');
  });

  it('reads error cells as missing and formulas by their saved value', async () => {
    expect((await read(await withLastCell('<c r="B3" t="e"><v>#N/A</v></c>'))).body[1][1]).toBeNull();
    expect((await read(await withLastCell('<c r="B3"><f>B2*2</f><v>3</v></c>'))).body[1][1]).toBe(3);
    await expect(read(await withLastCell('<c r="B3"><f>B2*2</f><v/></c>'))).rejects.toThrow('B3 has never');
  });

  it('shows percentages as the sheet does, if the whole column has them', async () => {
    const percent = (value) => ({ value, format: '0.00%' });
    const rows = [
      ['Asset', 'Weight', 'Mixed'],
      ['A', percent(0.07), percent(0.5)],
      ['B', percent(0.01234), 0.5],
    ];
    expect((await read(await workbook({ rows }))).body).toEqual([
      ['A', '7%', 0.5],
      ['B', '1.2340%', 0.5],
    ]);
  });

  it('refuses a vast sheet, a vast unpacked size and a damaged file', async () => {
    await expect(read(await withLastCell('<c r="XFD99999"><v>1</v></c>'))).rejects.toThrow('XFD99999');
    const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': randomBytes(2 ** 20) }));
    await expect(read(bytes.subarray(0, 60))).rejects.toThrow('damaged');
    const unpackedSizeAt = bytes.lastIndexOf('PK\x01\x02') + 24;
    bytes.writeUInt32LE(500 * 2 ** 20, unpackedSizeAt);
    await expect(read(bytes)).rejects.toThrow('unpacked workbook is over the limit');
  });
});

it('keeps long integers of Parquet exact, and refuses a file cut short', async () => {
  const bytes = Buffer.from(
    parquetWriteBuffer({ columnData: [{ name: 't', data: [1709285400000001999n, 5n] }] }),
  );
  expect((await read(bytes)).body).toEqual([['1709285400000001999'], [5]]);
  await expect(read(bytes.subarray(0, -9))).rejects.toThrow('Parquet file is damaged');
});
