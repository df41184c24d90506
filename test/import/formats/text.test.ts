import { truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listFiles } from '../../../core/import/formats/list.ts';
import { openTables } from '../../../core/import/formats/open.ts';
import { Splitter } from '../../../core/import/formats/splitter.ts';
import { MAX_COLUMNS, MAX_FILE_BYTES, MAX_LINE_CHARACTERS } from '../../../core/import/limits.ts';
import { folder, read, save } from './fixtures.ts';
import { imported } from './importing.ts';

const day = (k) => new Date(Date.UTC(2020, 0, 1 + k)).toISOString().slice(0, 10);
const lines = (count, from = 0) =>
  Array.from({ length: count }, (_, k) => `${day(from + k)},1.5,2.5\n`).join('');
const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(text, 'latin1'),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  (text) => gzipSync(text),
];

describe('text', () => {
  it('reads a table back the same however it was saved', async () => {
    const ways = fc.record({
      cents: fc.array(fc.array(fc.integer({ min: -1e6, max: 1e6 }), { minLength: 4, maxLength: 4 }), {
        minLength: 1,
        maxLength: 20,
      }),
      width: fc.integer({ min: 1, max: 4 }),
      separator: fc.constantFrom(',', ';', '\t', '|', ', ', '   '),
      mark: fc.constantFrom('.', ','),
      quoteAll: fc.boolean(),
      end: fc.constantFrom('\n', '\r\n', '\r'),
      encode: fc.constantFrom(...ENCODERS),
      above: fc.constantFrom(
        [],
        ['Daily prices', ''],
        ['# Exported: 2024-01-05', '# Source: desk'],
        ['Prices in euros'],
      ),
      below: fc.constantFrom([], ['', ''], ['', 'Copyright 2024 Vendor'], ['1) Prices are delayed']),
      hasHeader: fc.boolean(),
      hasGap: fc.boolean(),
      hasTrailing: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(ways, async (way) => {
        const header = way.hasHeader
          ? [['Date', 'Société', 'BRK.B', 'AC FP Equity', 'NA'].slice(0, way.width + 1)]
          : [];
        const body = way.cents.map((cents, k) => [
          day(k),
          ...cents.slice(0, way.width).map((c) => (c / 100).toFixed(2).replace('.', way.mark)),
        ]);
        const write = (cell) => (way.quoteAll || cell.includes(way.separator[0]) ? `"${cell}"` : cell);
        const table = [...header, ...body].map(
          (cells) => cells.map(write).join(way.separator) + (way.hasTrailing ? way.separator : ''),
        );
        if (way.hasGap) table.splice(2, 0, ' ');
        const text = [...way.above, ...table, ...way.below].join(way.end);
        expect(await read(way.encode(text))).toMatchObject({ header, body });
      }),
      { seed: 4, numRuns: 200 },
    );
  });

  it('splits as csv-parse does, wherever the pieces are cut', () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'é', ' ', ',', '"', '\n'), maxLength: 6 });
    const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1 });
    fc.assert(
      fc.property(table, fc.integer({ min: 1, max: 30 }), (rows, size) => {
        const write = (text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
        const text = rows.map((cells) => cells.map(write).join(',')).join('\r\n');
        const splitter = new Splitter('f', ',');
        const pieces = text.match(new RegExp(`[^]{1,${size}}`, 'g'));
        const split = [...pieces.flatMap((piece) => splitter.push(piece)), ...splitter.push('', true)];
        const expected = parse(text, { relax_column_count: true, record_delimiter: '\r\n' });
        expect(split.map(({ cells }) => cells)).toEqual(
          expected.map((cells) => cells.map((c) => c.trim() || null)),
        );
      }),
      { seed: 5, numRuns: 300 },
    );
  });

  it.each([
    ['three rows', 'Price,Close,Close\nTicker,A,B\nDate,,\n', 0, 3],
    ['names over fields', ',A,\nDate,Open,Close\n', 0, 2],
    ['numeric tickers', 'Date,7203,6758\n', 0, 1],
    ['numbered columns', ',0,1\n', 0, 1],
    ['details above', 'Security,AAPL\nStart,2020-01-01\nRows,3\nDate,A,B\n', 3, 1],
    ['a date as title', '2024-05-30\nDate,A,B\n', 1, 1],
    ['a title with commas', 'Prices, daily, in euros, adjusted\nDate,A,B\n', 1, 1],
    ['a declared separator', 'sep=,\nDate,A,B\n', 0, 1],
    ['a header in a comment', '# made today\n# Date,A,B\n', 1, 1],
  ])('frames %s', async (_, top, titles, headers) => {
    const table = await read(top + lines(3));
    expect([table.titles.length, table.header.length, table.body.length]).toEqual([titles, headers, 3]);
  });

  it('lines up a header that is one name short', async () => {
    expect((await read(`A,B\n${lines(2)}`)).header).toEqual([[null, 'A', 'B']]);
    expect((await read('Date A\n2024-01-02 09:30 1.5\n2024-01-02 09:35 1.6')).header).toEqual([
      ['Date', null, 'A'],
    ]);
  });

  it('drops totals, comments and repeated headers, and numbers rows as an editor does', async () => {
    const { rows } = await read(`Date,A,B\n${lines(1)}\n# joined\nDate,A,B\n${lines(1, 1)}Total,3,5\n`);
    expect(rows.map(({ number }) => number)).toEqual([2, 6]);
  });

  it.each(['2O20-01-01,1.5,2.5', ',1.5,2.5', 'oops,1.5,2.5', '2019-12-31,x,y'])(
    'keeps the damaged row %s in the body, first or last',
    async (row) => expect((await read(`Date,A,B\n${row}\n${lines(9)}${row}`)).body).toHaveLength(11),
  );

  it.each([
    ['2040-01-02,1,5,2', /row 4002, column 4: "2" lies beyond/],
    ['2040-01-02,1,"2\n', /row 4002: a quotation mark/],
    ['2040-01-02;1;2\n', /row 4002: the row has 1 cell/],
    ['2040-01-02,1,"2\n2040-01-03,1,2"\n', /row 4002: a quotation mark/],
    [`Annual figures\n${lines(1, 4000)}`, /row 4002: "Annual figures" interrupts/],
  ])('refuses %j after the sample', async (tail, message) => {
    const start = Buffer.from(`Date,Société,B\n${lines(4000)}`);
    await expect(read(Buffer.concat([start, Buffer.from(tail, 'latin1')]))).rejects.toThrow(message);
  });

  it('refuses decimal commas that are not quoted', async () => {
    await expect(read('Date,Close\n2024-01-02,1,5\n2024-01-03,1,6\n')).rejects.toThrow(
      'beyond the last column',
    );
  });

  it.each([
    ['Asset,Shares\nAAPL,10\nMSFT,30\nTotal,40', 1, ['AAPL', 'MSFT']],
    ['Asset,Shares\nAAPL,10\nMSFT,30\nTotal,15', 1, ['AAPL', 'MSFT', 'Total']],
    ['Fund,Growth\nNAV,100\n\nTicker,Weight\nAAPL,0.4\nMSFT,0.6\nKO,0', 1, ['AAPL', 'MSFT', 'KO']],
    ['Asset,Shares\nAAPL,ten\nMSFT,30\nKO,some\nGE,1\nBA,2\nC,3', 1, ['AAPL', 'MSFT', 'KO', 'GE', 'BA', 'C']],
    ['Ticker,Shares,Price\n7203,15000,2.5\n6758,20000,3.5\n9984,30000,1.5', 1, ['7203', '6758', '9984']],
    ['AAPL;0,4\nMSFT;0,6', 0, ['AAPL', 'MSFT']],
    ['Asset,Sector\nAAPL,Information technology\nXOM,Energy', 1, ['AAPL', 'XOM']],
    ['AAPL,Tech\nXOM,Energy', 0, ['AAPL', 'XOM']],
  ])('frames %j, which has no dates', async (text, headers, assets) => {
    const { header, body } = await read(text);
    expect([header.length, body.map(([asset]) => asset)]).toEqual([headers, assets]);
  });

  it('reads code pages, and asks where a few letters cannot tell', async () => {
    const named = (hex) =>
      Buffer.concat([Buffer.from('Date,A,'), Buffer.from(hex, 'hex'), Buffer.from(`\n${lines(2)}`)]);
    expect((await read(named('80'))).header[0][2]).toBe('€');
    await expect(imported(save(named('d6e5ede0')))).rejects.toThrow('--encoding');
    expect((await read(named('d6e5ede0'), { encoding: 'cp1251' })).header[0][2]).toBe('Цена');
    expect((await read(named('c3a9'), { encoding: 'cp1251' })).header[0][2]).toBe('é');
    const russian = 'Цена закрытия обыкновенных акций на московской бирже после поправки на дивиденды';
    const cp1251 = Buffer.from(
      [...russian].map((letter) => (letter === ' ' ? 32 : letter.charCodeAt(0) - 0x350)),
    );
    expect((await read(named(cp1251.toString('hex')))).header[0][2]).toBe(russian);
    await expect(read(lines(2), { encoding: 'klingon' })).rejects.toThrow('not a known encoding');
  });

  it.each([
    ['nothing', '', 'is empty'],
    ['blank lines', '\n\n', 'no rows of data'],
    ['a header alone', 'Date,A,B\n', 'no rows of data'],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'Save As'],
    ['a web page', '<html><table>', 'web page'],
    ['binary data', Buffer.alloc(500), 'not text'],
    ['a gzip cut short', gzipSync(lines(50)).subarray(0, 90), 'cut short'],
    ['an endless line', 'x'.repeat(MAX_LINE_CHARACTERS + 1), 'characters long'],
    ['too many columns', '1,'.repeat(MAX_COLUMNS + 1), 'columns'],
  ])('refuses %s', (_, content, message) => expect(read(content)).rejects.toThrow(message));

  it.skipIf(process.platform === 'win32')('refuses a vast file unread', async () => {
    const sparse = save('', 'vast.csv');
    truncateSync(sparse, MAX_FILE_BYTES + 1);
    await expect(openTables(sparse)).rejects.toThrow('16 GB');
  });
});

it('lists the tables of a folder once, without notes, locks or hidden files', async () => {
  const names = [
    'BRK.B.csv.gz',
    'a.TXT',
    'README.txt',
    'SOURCE.txt',
    '.x.csv',
    '~$a.xlsx',
    'a.png',
    'old/b.csv',
  ];
  const [first] = names.map((name) => save(lines(2), `drop/${name}`));
  const files = await listFiles([join(folder, 'drop'), first]);
  expect(files.map((file) => basename(file))).toEqual(['BRK.B.csv.gz', 'a.TXT']);
  expect((await openTables(first))[0].stem).toBe('BRK.B');
  await expect(listFiles([join(folder, 'absent')])).rejects.toThrow('no such file');
});
