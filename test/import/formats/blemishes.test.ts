import { describe, expect, it } from 'vitest';
import { weekdays } from '../daily/reading.ts';
import { read, save } from './fixtures.ts';
import { imported } from './importing.ts';

const DAYS = weekdays(30);
const closeOf = (t) => (50 + Math.sin(t)).toFixed(2);
const CLOSES = DAYS.map((_, t) => Number(closeOf(t)));
const bar = (day, t) => [day, '50.10', '52.00', '48.00', closeOf(t), 1_200_000 + t];
const bars = (change = (cells, _) => cells) =>
  ['Date,Open,High,Low,Close,Volume', ...DAYS.map((day, t) => change(bar(day, t), t).join(','))].join('\n');
const closes = (header = 'Date,Close') =>
  [header, ...DAYS.map((day, t) => `${day},${closeOf(t)}`)].join('\n');
const importText = (text, given?) => imported(save(text, 'A.csv'), given);
const latin1 = (text) => Buffer.from(text, 'latin1');

describe('a row that lacks cells', () => {
  it.each([0, 12, 29])('is read if it lacks only the volume, on day %i', async (day) => {
    const reading = await importText(bars((cells, t) => (t === day ? cells.slice(0, -1) : cells)));
    expect(reading.closes.A).toEqual(CLOSES);
    expect(reading.warnings).toContainEqual(expect.stringContaining(`row ${day + 2}: the last cells`));
  });

  it.each([0, 12])('is left out if the volume has moved into the close, on day %i', async (day) => {
    const reading = await importText(bars((cells, t) => cells.filter((_, k) => t !== day || k !== 1)));
    expect(reading.closes.A).toEqual(CLOSES.filter((_, t) => t !== day));
    expect(reading.warnings).toContainEqual(expect.stringContaining(`row ${day + 2}: left out`));
  });

  it('costs only the last asset its price in a wide table', async () => {
    const rows = DAYS.map((day, t) => `${day},${closeOf(t)}${t === 9 ? '' : `,1${closeOf(t)}`}\n`);
    const { A, B } = (await importText(`Date,A,B\n${rows.join('')}`)).closes;
    expect([A.length, B.length]).toEqual([30, 29]);
  });

  it.each([
    ['bars', bars()],
    ['quoted bars', bars((cells) => cells.map((cell) => `"${cell}"`))],
    ['closes', closes()],
  ])('never gives a cut price, wherever the last line of %s ends', async (_, text) => {
    for (let end = text.lastIndexOf('\n') + 3; end < text.length; end++) {
      const reading = await importText(text.slice(0, end));
      expect(reading.closes.A).toEqual(CLOSES.slice(0, Math.max(29, reading.closes.A.length)));
      if (reading.closes.A.length < 30 && text[end - 1] !== ',')
        expect(reading.warnings.join()).toContain('row 31');
    }
  });

  it('is refused where spaces hide which cell it lacks, and at the cut end of holdings', async () => {
    const spaced = bars((cells, t) => (t === 5 ? cells.slice(0, -1) : cells)).replaceAll(',', '  ');
    await expect(read(spaced)).rejects.toThrow('row 7: the row has 5 cells');
    const holdings = 'Ticker,Shares,Note\nAAA,100,x\nBBB,200,y\nCCC,30';
    await expect(read(holdings)).rejects.toThrow('row 4: the row has 2 cells');
    expect((await read(`${holdings}\n`)).body.at(-1)).toEqual(['CCC', '30', null]);
  });
});

describe('a second table', () => {
  const long = weekdays(90)
    .map((day) => `${day},1.5,2.5,3.5`)
    .join('\n');
  it.each([
    ['under a title', `\nEqual weighted\n${closes()}`],
    ['under a title that starts with a number', `5 Factors\n${closes()}`],
    ['after a blank line alone', `\n${closes()}`],
    ['that is wider and longer', `\nDate,X,Y,Z\n${long}`],
    ['right below the first', `Date,X,Y,Z\n${long}`],
    ['of years', '\nAnnual\n,X\n2022,1.5\n2023,2.5'],
    ['without dates', '\nStatistic,Value\nBeta,1.2\nAlpha,0.3'],
    ['without a header', `MSFT\n${closes().slice(11)}`],
  ])('is left out %s', async (_, second) => {
    const { header, body, notes } = await read(`${closes()}\n${second}\n`);
    expect([header, body.length]).toEqual([[['Date', 'Close']], 30]);
    expect(notes).toEqual([expect.stringMatching(/row 3[23]: a second table/)]);
  });

  it("is not another asset's rows under the same header", async () => {
    const block = (name) =>
      `Date,Ticker,Close\n${DAYS.map((day, t) => `${day},${name},${closeOf(t)}\n`).join('')}`;
    expect((await importText(`${block('X')}\n${block('Y')}`)).closes).toEqual({ X: CLOSES, Y: CLOSES });
  });

  it('is left out below holdings, unless it holds more positions', async () => {
    const first = 'Ticker,Shares\nAAA,100\nBBB,200\nCCC,50\n';
    expect((await read(`${first}\nSector,Weight\nEnergy,0.4\n`)).body).toHaveLength(3);
    await expect(read(`${first}\nSecond account\nTicker,Shares\nDDD,5\n`)).rejects.toThrow('interrupts');
  });
});

it.each([
  '"Notice\nAcme, 2023\nAll rights reserved."',
  '"2023 Acme\nUp to 1,000,000 shares, at 12.50, may be sold.\n\nEnd",',
])('skips the quoted footer %j', async (footer) => {
  const { body, notes } = await read(`${closes()}\n\n${footer}\n`);
  expect([body.length, notes]).toEqual([30, [expect.stringContaining('row 33: the text below')]]);
});

describe('text that cannot be decoded', () => {
  const word = '\xd6\xe5\xed\xe0';
  const withColumn = (name, cell) =>
    latin1([`Date,Close,${name}`, ...DAYS.map((day, t) => `${day},${closeOf(t)},${cell}`)].join('\n'));

  it('does not matter in a column that is not used', async () => {
    expect((await importText(withColumn('Remark', word))).closes).toEqual({ A: CLOSES });
    const reading = await importText(withColumn(word, 7));
    expect(reading.closes).toEqual({ A: CLOSES });
    expect(reading.warnings).toContainEqual(expect.stringMatching(/row 1, column 3: .*--encoding/));
  });

  it.each([
    ["an asset's name", withColumn('Ticker', word), /row 2, column 3: .*--encoding/],
    ['the only header', latin1(closes(`Date,${word}`)), /row 1, column 2: .*--encoding/],
    ['a price', latin1(`${closes()}${word}\n`), /row 31, column Close: .*--encoding/],
  ])('is refused as %s', (_, bytes, message) => expect(importText(bytes)).rejects.toThrow(message));
});
