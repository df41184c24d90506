import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { openTables } from '../../../core/import/formats/open.ts';
import { read, save } from './fixtures.ts';

/** One workbook as LibreOffice saves it in each format. It has a comment, print titles and grouped rows. */
const saved = (ending) => readFileSync(join(import.meta.dirname, 'workbooks', `sheets.${ending}`));

describe.each(['xlsx', 'ods', 'xls'])('a workbook saved as %s', (ending) => {
  it('gives its dates, names, formulas and errors', async () => {
    expect(await read(saved(ending))).toMatchObject({
      sheet: 'Prices',
      titles: ['Daily prices'],
      header: [['Date', 'S&P', 'Nestlé', '茅台']],
      rows: [{ number: 4 }, { number: 5 }, { number: 6 }],
      body: [
        ['2024-01-02', 1.5, 1.5, 1.5],
        ['2024-01-03', 3, null, 2.25],
        ['2024-01-04', null, 1.75, 2.5],
      ],
    });
  });

  it('gives its times and percentages', async () => {
    expect((await read(saved(ending), { sheet: 'Times' })).body).toEqual([
      ['2024-01-02T09:31:00', '09:31:00', '1.5%'],
      ['2024-01-02T09:32:00', '09:32:00', '-2%'],
    ]);
  });

  it('leaves out its hidden sheet, unless that is named', async () => {
    expect(await openTables(save(saved(ending)))).toMatchObject([
      { sheet: 'Prices', notes: [expect.stringContaining('"Old" was left out as hidden')] },
      { sheet: 'Times' },
    ]);
    expect((await read(saved(ending), { sheet: 'Old' })).header).toEqual([['Date', 'ZZZ']]);
  });

  it('is refused if it is cut short', async () => {
    for (let end = 100; end < saved(ending).length - 600; end += 500)
      await expect(read(saved(ending).subarray(0, end))).rejects.toThrow('damaged');
  });
});

it('asks for an .xls workbook without its password', async () => {
  const bytes = saved('xls');
  // The record after the first becomes the one that announces encryption.
  bytes.writeUInt16LE(0x2f, bytes.indexOf('0908100000060500', 0, 'hex') + 20);
  await expect(read(bytes)).rejects.toThrow('without a password');
});

describe('an .ods workbook', () => {
  function withRow(rows, columns, cell = '') {
    const parts = unzipSync(saved('ods'));
    const row = `<table:table-row table:number-rows-repeated="${rows}"><table:table-cell table:number-columns-repeated="${columns}" ${cell}/></table:table-row>`;
    return zipSync({
      ...parts,
      'content.xml': strToU8(strFromU8(parts['content.xml']).replace('</table:table>', `${row}$&`)),
    });
  }
  const one = 'office:value-type="float" office:value="1"';

  it('may repeat empty cells without end', async () => {
    expect((await read(withRow(1e9, 1e9))).body).toHaveLength(3);
  });

  it.each([
    [1e9, 1, one, 'span over'],
    [1, 1e9, one, 'span over'],
    [1e4, 1e4, one, 'span over'],
    [1, 1, 'table:formula="of:=1+1"', 'row 7, column 1: the formula has never'],
  ])('is refused with %i rows of %i cells with %s', (rows, columns, cell, message) =>
    expect(read(withRow(rows, columns, cell))).rejects.toThrow(message),
  );
});
