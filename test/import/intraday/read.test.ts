import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { barLines, clock, MINUTE, ohlc, plainVariances, readLines, simulateBars } from './fixtures.ts';

const NEW_YORK = { timeZone: 'America/New_York', hours: '09:30-16:00' };
const bars = simulateBars();
const others = simulateBars({ seed: 2 });
const inUtc = ({ start }) => clock(start);
const withZ = ({ start }) => `${clock(start)}Z`;

function expectVariances(reading, expected, asset = 'AAA') {
  const near = Object.entries(expected).map(([date, value]) => [date, expect.closeTo(value, 5)]);
  expect(reading.of('realizedVariance', asset)).toEqual(Object.fromEntries(near));
}

describe('layouts of intraday prices', () => {
  const STAMPS = [
    ({ local }) => clock(local),
    ({ local }) => clock(local + 15 * MINUTE),
    ({ start }) => start,
    ({ start }) => start / 1000,
    ({ start }) => start + 15 * MINUTE - 1,
    ({ start }) => `${clock(start + 180 * MINUTE)}+03:00`,
    inUtc,
  ];

  it('give the same variances under any stamp, order of rows, header and overlap', async () => {
    const cases = [fc.nat(), fc.constantFrom(...STAMPS), fc.nat(2), fc.boolean(), fc.boolean()];
    const property = fc.asyncProperty(...cases, async (seed, stamp, order, hasHeader, overlaps) => {
      const own = simulateBars({ seed });
      const lines = (part) => {
        const shuffled = fc.sample(fc.shuffledSubarray(part, { minLength: part.length }), {
          seed,
          numRuns: 1,
        })[0];
        return barLines([part, [...part].reverse(), shuffled][order], stamp).slice(hasHeader ? 0 : 1);
      };
      const files = overlaps
        ? { 'b/AAA.csv': lines(own.slice(100)), 'a/AAA.csv': lines(own.slice(0, 140)) }
        : { 'AAA.csv': lines(own) };
      const reading = await readLines(files);
      expectVariances(reading, plainVariances(own));
      expect(reading.warnings).toEqual([]);
    });
    await fc.assert(property, { seed: 4, numRuns: 30 });
  }, 60_000);

  const both = (line) => bars.map((bar, k) => line(clock(bar.local), bar, others[k]));
  it.each(
    Object.entries({
      long: [
        'symbol,time,open,high,low,close',
        ...both((at, a, b) => `AAA,${at},${ohlc(a)}\nBBB,${at},${ohlc(b)}`),
      ],
      'long, with no header and two columns for the stamp': both((at, a, b) =>
        `AAA|${at},${ohlc(a)}\nBBB|${at},${ohlc(b)}`.replace(/[| ]/g, ','),
      ),
      'two header rows': [
        'Price,Close,Close,Open,Open',
        'Ticker,AAA,BBB,AAA,BBB',
        ...both((at, a, b) => [at, a.close, b.close, a.open, b.open].join()),
      ],
      'joined labels': [
        'time,AAA.Open,AAA.Close,BBB.Open,BBB.Close',
        ...both((at, a, b) => [at, a.open, a.close, b.open, b.close].join()),
      ],
      'a stamp column for each security': [
        'AAA,,,BBB,,',
        'Date,Open,Close,Date,Open,Close',
        ...both((at, a) => [at, a.open, a.close].join()).map((left, k) => {
          const b = others.at(-1 - k);
          return [left, clock(b.local), b.open, b.close].join();
        }),
      ],
    }),
  )('read two assets from one file: %s', async (_name, lines) => {
    const reading = await readLines({ 'all.csv': lines });
    expectVariances(reading, plainVariances(bars));
    expectVariances(reading, plainVariances(others), 'BBB');
  });

  it('take the columns of a wide file as assets, even when they are called C and LOW', async () => {
    const reading = await readLines({
      'all.csv': ['time,C,LOW', ...both((at, a, b) => `${at},${a.close},${b.close}`)],
    });
    expect(reading.of('intradayClose', 'C')['2024-03-15']).toBe(bars.at(-1).close);
    expect(reading.of('intradayClose', 'LOW')['2024-03-15']).toBe(others.at(-1).close);
  });

  it('name files of one day each after their folder', async () => {
    const dates = Object.keys(plainVariances(bars));
    const files = dates.map((date) => [
      `AAA/2024/03/${date}.csv`,
      barLines(
        bars.filter((bar) => bar.date === date),
        withZ,
      ),
    ]);
    expectVariances(await readLines(Object.fromEntries(files)), plainVariances(bars));
  });

  it('take a symbol in either case as one asset', async () => {
    const rows = bars.map((bar, k) => `${k % 2 ? 'aaa' : 'AAA'},${clock(bar.local)},${ohlc(bar)}`);
    expectVariances(
      await readLines({ 'all.csv': ['symbol,time,open,high,low,close', ...rows] }),
      plainVariances(bars),
    );
  });

  it('ask which column holds the prices', async () => {
    const files = {
      'AAA.csv': ['time,symbol,foo,bar', ...both((at, a, b) => `${at},AAA,${a.close},${b.close}`)],
    };
    await expect(readLines(files)).rejects.toThrow(/--column with one of "foo", "bar"/);
    expect((await readLines(files, { column: 'bar' })).of('intradayClose', 'AAA')['2024-03-15']).toBe(
      others.at(-1).close,
    );
  });

  it.each([
    ['date,ticker,close', (date) => `${date},A,10\n${date},B,20\n${date},C,30`],
    ['date,close', (date) => `${date} 16:00:00,10`],
    ['time,ticker,close', (date) => `${date} 15:59:58,A,10\n${date} 15:59:41,B,20`],
  ])('leave daily rows under %s alone', async (header, line) => {
    expect(
      await readLines({ 'daily.csv': [header, ...Object.keys(plainVariances(bars)).map(line)] }),
    ).toBeUndefined();
  });
});

describe('zones and hours', () => {
  it.each([{}, NEW_YORK, { timeZone: 'UTC' }, { timeZone: 'America/New_York' }, { hours: '09:30-16:00' }])(
    'read local and UTC stamps alike, given %j',
    async (given) => {
      for (const stamp of [undefined, inUtc, withZ])
        expectVariances(await readLines({ 'AAA.csv': barLines(bars, stamp) }, given), plainVariances(bars));
    },
  );

  it('leave out light trading before the open and after the close', async () => {
    const all = simulateBars({ opens: '04:00', count: 64 });
    const isCore = (_, k) => k % 64 >= 22 && k % 64 < 48;
    const lines = barLines(
      all.map((bar, k) => ({ ...bar, volume: isCore(bar, k) ? 5000 : 100 })),
      withZ,
    );
    const reading = await readLines({ 'AAA.csv': lines });
    expect(reading.recognised[0]).toMatchObject(NEW_YORK);
    expectVariances(reading, plainVariances(all.filter(isCore)));
  });

  it('ask for the zone of stamps that fit the hours in neither reading', async () => {
    const files = { 'AAA.csv': barLines(bars, ({ local }) => clock(local - 60 * MINUTE)) };
    await expect(readLines(files, NEW_YORK)).rejects.toThrow(
      /AAA.csv: the stamps run 08:30-15:00.*--stamp-zone/,
    );
    expectVariances(
      await readLines(files, { ...NEW_YORK, stampZone: 'America/Chicago' }),
      plainVariances(bars),
    );
  });

  it('keep a session whole across midnight', async () => {
    const sydney = simulateBars({ zone: 'Australia/Sydney', opens: '10:00', count: 24 });
    expectVariances(await readLines({ 'AAA.csv': barLines(sydney, withZ) }), plainVariances(sydney));
  });

  it("find an Asian session exported on New York's clock", async () => {
    const taipei = simulateBars({ zone: 'Asia/Taipei', opens: '09:00', count: 18 });
    const stamp = ({ start }) => clock(start - (start < Date.UTC(2024, 2, 10) ? 300 : 240) * MINUTE);
    const reading = await readLines({ 'AAA.csv': barLines(taipei, stamp) });
    expect(reading.recognised[0].stampZone).toBe('America/New_York');
    expectVariances(reading, plainVariances(taipei));
  });

  it("apply remembered hours to tomorrow's file, but not to another market's", async () => {
    const day = simulateBars({ days: 1, opens: '08:00', count: 40 });
    const reading = await readLines(
      { 'AAA.csv': barLines(day, inUtc) },
      {},
      { ...NEW_YORK, stampZone: 'UTC' },
    );
    expectVariances(reading, plainVariances(day.slice(6, 32)));
    const london = simulateBars({ zone: 'Europe/London', opens: '08:00', count: 34 });
    expectVariances(
      await readLines({ 'AAA.csv': barLines(london, withZ) }, {}, NEW_YORK),
      plainVariances(london),
    );
  });

  it('keep a half day, and leave out an unfinished last day unless it is the only one', async () => {
    const cut = bars.filter((_, k) => k < 66 || k >= 78).slice(0, -10);
    const reading = await readLines({ 'AAA.csv': barLines(cut) });
    expectVariances(reading, plainVariances(cut.slice(0, -16)));
    expect(reading.warnings).toEqual([expect.stringMatching(/unfinished.*AAA \(2024-03-15\)/)]);
    const only = await readLines({ 'AAA.csv': barLines(cut.slice(-16)) }, NEW_YORK);
    expectVariances(only, plainVariances(cut.slice(-16)));
    expect(only.warnings).toEqual([expect.stringMatching(/only day/)]);
  });
});

describe('bad ticks', () => {
  const minutes = simulateBars({ days: 3, count: 390, minutes: 1 });
  const trades = (list) => ({
    'AAA.csv': ['time,price', ...list.map(({ local, close }) => `${clock(local)},${close}`)],
  });
  const scaled = (factorAt) => minutes.map((bar, k) => ({ ...bar, close: bar.close * (factorAt(k) ?? 1) }));

  it('are left out and counted', async () => {
    const factors = { 100: 1.1, 389: 10, 500: 0, 780: 0.1 };
    const dirty = await readLines(trades(scaled((k) => factors[k])));
    const clean = await readLines(trades(minutes.filter((_, k) => !(k in factors))));
    expect(dirty.of('realizedVariance', 'AAA')).toEqual(clean.of('realizedVariance', 'AAA'));
    expect(dirty.warnings).toEqual([
      expect.stringMatching(/zero or negative price: 1 row .*row 502/),
      expect.stringMatching(/spike.*3 prices of AAA/),
    ]);
  });

  it('are refused when they are really a second asset', async () => {
    await expect(readLines(trades(scaled((k) => (k % 3 ? 1 : 2))))).rejects.toThrow(/several assets.*Symbol/);
  });

  it('do not include a jump that holds', async () => {
    const reading = await readLines(trades(scaled((k) => (k > 100 ? 0.7 : 1))));
    expect(reading.of('realizedVariance', 'AAA')['2024-03-04']).toBeGreaterThan(1100);
    expect(reading.warnings).toEqual([]);
  });

  it('include crossed quotes, and the rest give their middle', async () => {
    const quotes = minutes.map(
      ({ local, close }, k) => `${clock(local)},${close + (k === 7 ? 9 : -0.01)},${close + 0.01}`,
    );
    const reading = await readLines({ 'AAA.csv': ['time,bid,ask', ...quotes] });
    expect(reading.of('intradayClose', 'AAA')['2024-03-06']).toBeCloseTo(minutes.at(-1).close, 9);
    expect(reading.warnings).toEqual([expect.stringMatching(/crossed quote.*1 row/)]);
  });
});

it('says why every row was left out', async () => {
  const lines = barLines(bars).map((line, k) => `${line},${k ? '' : 'symbol'}`);
  await expect(readLines({ 'bars.csv': lines })).rejects.toThrow('no usable row. Left out for no symbol');
});
