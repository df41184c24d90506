import { describe, expect, it } from 'vitest';
import { Random } from '../../../core/numerics/random.ts';
import { testDesk } from '../../desk/fixtures.ts';
import { gapOf, logsOf, simulateBars } from './bars.ts';
import { csv, read, valuesOf, wide } from './reading.ts';

const DAYS = 120;
const BARS = { AAA: simulateBars(1, DAYS), BBB: simulateBars(2, DAYS, { level: 30 }) };
const NAMES = Object.keys(BARS);
const FIELDS = ['close', 'open', 'low', 'high', 'volume'];
const { dates, open, high, low, close, volume, average, previous } = BARS.AAA;
const cellsOn = (name, t) => FIELDS.map((field) => BARS[name][field][t]);
const across = dates.map((date, t) => [date, ...NAMES.flatMap((name) => cellsOn(name, t))]);
const each = (label) => NAMES.flatMap((name) => FIELDS.map((_, k) => label(name, k)));
const first = (count, columns) =>
  Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values.slice(0, count)]));

function expectBars(reading, bars, asset = 'f') {
  expect(valuesOf(reading, 'close')[asset]).toEqual(bars.close);
  for (const field of ['open', 'high', 'low'])
    expect([field, gapOf(valuesOf(reading, field)[asset], logsOf(bars, field))]).toEqual([field, 0]);
}

const LAYOUTS = {
  long: (words) =>
    csv([
      ['date', 'ticker', ...words],
      ...dates.flatMap((date, t) => NAMES.map((name) => [date, name, ...cellsOn(name, t)])),
    ]),
  'tickers above fields': (words) =>
    csv([['', ...each((name) => name)], ['date', ...each((_, k) => words[k])], ...across]),
  'fields above tickers': (words) =>
    csv([['', ...each((_, k) => words[k])], ['date', ...each((name) => name)], ...across]),
  suffixes: (words) => csv([['date', ...each((name, k) => `${name}.${words[k]}`)], ...across]),
  prefixes: (words) => csv([['date', ...each((name, k) => `${words[k]}_${name}`)], ...across]),
  'a file for each': (words) =>
    Object.fromEntries(
      NAMES.map((name) => [
        `${name}.csv`,
        csv([['date', ...words], ...dates.map((date, t) => [date, ...cellsOn(name, t)])]),
      ]),
    ),
};

describe.each([
  [['Close', 'Open', 'Low', 'High', 'Volume']],
  [['Kapanış', 'Açılış', 'Düşük', 'Yüksek', 'Hacim']],
  [['Lokun', 'Opnun', 'Lægst', 'Hæst', 'Magn']],
  [['Close', 'Opnun', 'Lægst', 'Hæst', 'Magn']],
])('the bars under %j', (words) => {
  it.each(Object.keys(LAYOUTS))('are kept in the layout: %s', async (layout) => {
    const reading = await read(LAYOUTS[layout](words));
    expect(reading.recognised.flatMap(({ assets }) => assets)).toEqual(NAMES);
    for (const name of NAMES) expectBars(reading, BARS[name], name);
    expect(valuesOf(reading, 'volume')).toEqual({ AAA: volume, BBB: BARS.BBB.volume });
    expect(reading.recognised[0].description).toContain('daily ranges kept');
    expect(reading.warnings).toEqual([]);
  });
});

it('keeps the bars of a long table with a column of fields, of which some lack a day', async () => {
  const rows = NAMES.flatMap((name) =>
    FIELDS.flatMap((field) =>
      dates.map((date, t) => [date, name, field, BARS[name][field][t]]).slice(field === 'volume' ? 1 : 0),
    ),
  );
  const reading = await read(csv([['date', 'ticker', 'field', 'value'], ...rows]));
  expectBars(reading, BARS.BBB, 'BBB');
  expect(valuesOf(reading, 'volume').AAA).toEqual([NaN, ...volume.slice(1)]);
});

it.each([
  'Eröffnung,Hoch,Tief,Schlusskurs',
  'Ouverture,Plus haut,Plus bas,Cours de clôture',
  'Apertura,Máximo,Mínimo,Precio de cierre',
  'Abertura,Máxima,Mínima,Último',
  'AÇILIŞ,EN YÜKSEK,EN DÜŞÜK,ŞİMDİ',
  'Цена открытия,Макс.,Мин.,Цена закрытия',
  'Otwarcie,Max.,Min.,Zamknięcie',
  '开盘价(元),最高价(元),最低价(元),收盘价(元)',
  '始値,高値,安値,終値',
  '시가,고가,저가,종가',
  'Mở,Cao,Thấp,Lần cuối',
  'OPEN,MAX,MIN,SON',
])('reads a single bar by the words %s', async (header) => {
  const reading = await read(`date,${header}\n${dates[0]},${[open[0], high[0], low[0], close[0]]}`);
  expectBars(reading, first(1, { open, high, low, close }));
});

it('is not misled by a previous close, an average, price limits or a turnover', async () => {
  const limit = (factor) => previous.map((price) => (price * factor).toFixed(2));
  const turnover = volume.map((shares, t) => Math.round(shares * average[t]));
  const reading = await read(
    wide({
      efri: limit(1.1),
      fyrra: previous,
      velta: turnover,
      medal: average,
      lokun: close,
      haest: high,
      opnun: open,
      laegst: low,
      nedri: limit(0.9),
      magn: volume,
    }),
  );
  expectBars(reading, BARS.AAA);
  expect(valuesOf(reading, 'volume')).toEqual({ f: volume });
});

it('reads the last price where "Close" is the day before\'s', async () => {
  expectBars(await read(wide({ Open: open, High: high, Low: low, Last: close, Close: previous })), BARS.AAA);
});

it('asks where the header and the numbers conflict', async () => {
  const swapped = wide({ Open: close, High: high, Low: low, Close: open });
  await expect(read(swapped)).rejects.toThrow(/column Close: .*"Open".*may be swapped. Give --column/);
  expect(valuesOf(await read(swapped, { given: { column: 'Open', kind: 'prices' } }), 'close')).toEqual({
    f: close,
  });
  await expect(read(wide({ aaa: open, bbb: high, ccc: low, ddd: close, Price: volume }))).rejects.toThrow(
    '"ddd" behaves as the close',
  );
});

it('leaves out ranges that do not go with the close', async () => {
  const reading = await read(
    wide({ Open: open, High: high, Low: low, 'Adj Close': close.map((price) => price / 2) }),
  );
  expect(valuesOf(reading, 'high')).toEqual({});
  expect(reading.warnings).toEqual([expect.stringContaining('do not enclose the close')]);
});

it('keeps impossible bars for the market to drop, and counts blanks and damage as missing', async () => {
  const reading = await read(
    wide({ Open: [10, '', 'x1', 10], High: [9, 11, 11, 11], Low: [9, 9, 9, 9], Close: [10, 10, 10, 10] }),
  );
  expect(valuesOf(reading, 'open').f).toEqual([0, NaN, NaN, 0]);
  expect(valuesOf(reading, 'high').f[0]).toBeCloseTo(100 * Math.log(0.9), 12);
  expect(reading.warnings).toEqual([expect.stringContaining('row 4, column Open')]);
});

describe('a few rows under unknown words', () => {
  const columns = { lokun: close, opnun: open, haest: high, laegst: low };

  it('are asked about, and the answer is obeyed', async () => {
    const text = wide(first(3, columns));
    await expect(read(text)).rejects.toThrow(/--column with the close, "lokun" or "opnun", or --kind prices/);
    expectBars(await read(text, { given: { column: 'lokun' } }), first(3, { open, high, low, close }));
    expect((await read(text, { given: { kind: 'prices' } })).recognised[0].assets).toEqual(
      Object.keys(columns),
    );
  });

  it('are read like the last such file', async () => {
    const { call, file } = testDesk();
    const [header, ...rows] = wide(columns).split('\n');
    await call('import', { portfolio: 'whole', paths: [file('AAA.csv', wide(columns))] });
    await call('import', { paths: [file('AAA.csv', [header, ...rows.slice(0, -1)].join('\n'))] });
    await call('import', { paths: [file('AAA_2024-06-28.csv', `${header}\n${rows.at(-1)}`)] });
    expect(await call('data', {})).toEqual(await call('data', { portfolio: 'whole' }));
  });

  it('are read like a longer file of the same import', async () => {
    const reading = await read({ 'NEW.csv': wide(first(2, columns)), 'OLD.csv': wide(columns) });
    expect(Object.keys(valuesOf(reading, 'high'))).toEqual(['NEW', 'OLD']);
  });
});

describe('four assets that are priced alike', () => {
  const twins = (seed, names, offsets, noise) => {
    const random = new Random(seed);
    const base = simulateBars(seed, 30 + 20 * seed).close;
    const prices = (offset) =>
      base.map((price) => (price * (1 + offset + noise * random.normal())).toFixed(3));
    return wide(Object.fromEntries(names.map((name, k) => [name, prices(offsets[k])])));
  };

  it.each([
    ['cross all the time', [0, 0, 0, 0], 0.001],
    ['keep their order', [-0.004, 0.01, -0.01, 0], 0.0002],
    ['cross between two others', [0, 0.01, -0.01, 0], 0.001],
  ])('stay four assets when they %s', async (_, offsets, noise) => {
    for (let seed = 0; seed < 8; seed++) {
      const names = ['SPY', 'IVV', 'VOO', 'SPLG'];
      expect((await read(twins(seed, names, offsets, noise))).recognised[0].assets).toEqual(names);
    }
  });

  it('are asked about when their names are words, until the portfolio has them', async () => {
    const names = ['Alder', 'Birch', 'Cedar', 'Maple'];
    const text = twins(1, names, [-0.005, 0.01, -0.01, 0], 0);
    await expect(read(text)).rejects.toThrow('--kind prices');
    expect((await read(text, { known: { assets: names } })).recognised[0].assets).toEqual(names);
  });
});

describe('columns of different sorts', () => {
  const change = close.map((price, t) => `${(100 * (price / previous[t] - 1)).toFixed(2)}%`);
  const other = BARS.BBB;

  it('are one asset if they are its price, change and volume', async () => {
    const reading = await read(wide({ verd: close, breyting: change, magn: volume }));
    expect([valuesOf(reading, 'close'), valuesOf(reading, 'return')]).toEqual([{ f: close }, {}]);
    expect(valuesOf(await read(wide({ IBM: close, magn: volume })), 'close')).toEqual({ IBM: close });
  });

  it('are never all returns if some are prices', async () => {
    const returns = other.returns.map((value) => value || 0);
    await expect(read(wide({ AAA: close, BBB: returns, CCC: returns.map((x) => -x) }))).rejects.toThrow(
      /"AAA" are always positive/,
    );
    await expect(read(wide({ verd: [51.3], breyting: ['0.4%'] }))).rejects.toThrow(
      /"verd" are always positive/,
    );
  });

  it('do not make assets of volumes', async () => {
    const reading = await read(wide({ AAA: close, BBB: other.close, TOTAL: volume }));
    expect([reading.recognised[0].assets, reading.warnings]).toEqual([
      NAMES,
      [expect.stringContaining('"TOTAL" move as volumes do')],
    ]);
    await expect(read(wide({ AAA: volume, BBB: other.volume }))).rejects.toThrow('as volumes are');
  });

  it.each([
    'date,ticker,fjoldi\n2024-03-01,AAA,90\n2024-03-01,BBB,50\n2024-03-04,AAA,100\n2024-03-04,BBB,50',
    'date,AAA,BBB\n2024-03-01,900,500\n2024-03-04,950,520',
    'date,ticker,Quantity,Value\n2024-03-01,AAA,90,7200.5\n2024-03-04,AAA,100,8000.5',
  ])('do not make prices of the holdings %j', async (text) => {
    const known = { assets: NAMES, lastClose: [80, 30], volatility: [1.5, 1.5] };
    await expect(read(text, { known })).rejects.toThrow(/numbers of shares|holdings on several days/);
  });
});
