import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { csv, read, valuesOf, weekdays, wide } from './reading.ts';

const noise = (seed) =>
  fc.sample(fc.noBias(fc.integer({ min: -2000, max: 2000 })), { seed, numRuns: 40 }).map((x) => x / 1000);
const RETURNS = { A: noise(1), B: noise(2) };
const VARIANCES = {
  A: noise(3).map((x) => 1.5 * Math.exp(x / 2)),
  B: noise(4).map((x) => 1.5 * Math.exp(x / 2)),
};
const each = (columns, change) =>
  Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values.map(change)]));
const near = (columns) => each(columns, (value) => expect.closeTo(value, 9));
const simple = (log) => Math.expm1(log / 100);
const KNOWN = { assets: ['A', 'B'], lastClose: [NaN, NaN], volatility: [1.2, 1.4] };

describe('returns', () => {
  it.each([
    ['f.csv', (x) => x, {}, 'returns', 'percent'],
    ['log_returns.csv', (x) => x / 100, {}, 'log-returns', 'decimal'],
    ['simple_returns.csv', simple, {}, 'simple-returns', 'decimal'],
    ['f.csv', (x) => `${100 * simple(x)}%`, { kind: 'simple-returns' }, 'simple-returns', 'percent'],
  ])('come to the same log returns from %s, case %#', async (name, write, given, kind, units) => {
    const reading = await read({ [name]: wide(each(RETURNS, write)) }, { given });
    expect(valuesOf(reading, 'return')).toEqual(near(RETURNS));
    expect(reading).toMatchObject({ recognised: [{ kind, units }], warnings: [] });
  });

  it('warn where unmarked decimals may be simple returns', async () => {
    const reading = await read(wide(each(RETURNS, (x) => x / 100)));
    expect(valuesOf(reading, 'return')).toEqual(near(RETURNS));
    expect(reading.warnings).toEqual([expect.stringContaining('--kind simple-returns')]);
  });

  it.each([
    [(x) => x / 100, 'log-returns'],
    [simple, 'simple-returns'],
  ])('are told log from simple by the prices beside them, case %#', async (write, kind) => {
    let level = 50;
    const reading = await read(
      wide({ prc: RETURNS.A.map((x) => (level *= Math.exp(x / 100))), ret: RETURNS.A.map(write) }),
    );
    expect(reading.recognised[0].kind).toBe(kind);
    expect(valuesOf(reading, 'return')).toEqual(near({ f: RETURNS.A }));
  });

  it('are read in spite of damage to the unused prices beside them', async () => {
    const reading = await read(wide({ PRC: [10, 'about 10', 10.1], RET: [0.01, -0.02, 0.03] }));
    expect(valuesOf(reading, 'return').f[1]).toBeCloseTo(100 * Math.log(0.98), 12);
  });

  it('treat letters and codes as missing', async () => {
    const reading = await read(wide({ RET: ['C', 0.01, -66, -0.02, -99.99, 0.015] }));
    expect(valuesOf(reading, 'return').f.map(Number.isNaN)).toEqual([true, false, true, false, true, false]);
  });

  it('ask where the size fits neither percent nor decimals', async () => {
    await expect(read(wide(each(RETURNS, (x) => x / 15)))).rejects.toThrow('--units decimal');
  });

  it('are not taken for prices when one has been added to them', async () => {
    await expect(read(wide(each(RETURNS, (x) => 1 + x / 100)))).rejects.toThrow('Subtract 1');
  });
});

describe('prices', () => {
  it('leave out zeros and codes, and say so', async () => {
    const reading = await read(wide({ Close: [10, 0, 11, -99.99, '', 12] }));
    expect(valuesOf(reading, 'close')).toEqual({ f: [10, 11, 12] });
    expect(reading.warnings).toEqual([expect.stringContaining('row 3, column Close')]);
  });

  it('are divided by a cumulative adjustment factor', async () => {
    expect(valuesOf(await read(wide({ PRC: [100, 51], CFACPR: [2, 1] })), 'close')).toEqual({ f: [50, 51] });
  });
});

describe("tomorrow's one row", () => {
  const kindOf = async (row, context) => (await read(`date,A,B\n2024-03-04,${row}`, context)).recognised[0];

  it('is prices when it is near the last closes', async () => {
    expect((await kindOf('3.1,2.2', { known: { ...KNOWN, lastClose: [3, 2.25] } })).kind).toBe('prices');
  });

  it('is read like the last file, however small its returns', async () => {
    const remembered = { kind: 'returns', units: 'percent' };
    expect(await kindOf('0.01,0.02', { known: KNOWN, remembered })).toMatchObject(remembered);
  });

  it('is not read like the last file when the values deny it', async () => {
    const context = { known: { ...KNOWN, lastClose: [50, 80] }, remembered: { kind: 'prices' } };
    expect((await kindOf('-0.5,1.2', context)).kind).toBe('returns');
    await expect(kindOf('0.5,1.2', context)).rejects.toThrow('--kind');
  });

  it('does not become a rate because a rate had the same header', async () => {
    const reading = await read('Date,Close\n2024-03-04,5.2', { remembered: { kind: 'risk-free' } });
    expect(valuesOf(reading, 'close')).toEqual({ f: [5.2] });
  });
});

describe('realized measures', () => {
  it.each([
    ['rv.csv', (v) => v, 'percent'],
    ['f.csv', (v) => v / 1e4, 'decimal'],
    ['variance.csv', (v) => (v * 252) / 1e4, 'annual-decimal'],
    ['volatility.csv', (v) => Math.sqrt(v) / 100, 'decimal'],
    ['volatility.csv', (v) => Math.sqrt(v * 252), 'annual-percent'],
  ])('come to the same variances from %s, case %#', async (name, write, units) => {
    const reading = await read({ [name]: wide(each(VARIANCES, write)), 'r.csv': wide(RETURNS) });
    expect(valuesOf(reading, 'realizedVariance')).toEqual(near(VARIANCES));
    expect(reading.recognised[1].units).toBe(units);
  });

  it('ask where they could be variances or volatilities', async () => {
    await expect(read({ 'f.csv': wide(VARIANCES), 'r.csv': wide(RETURNS) })).rejects.toThrow(
      '--kind realized-volatility',
    );
  });

  it('are read beside returns in one long table', async () => {
    const rows = ['A', 'B'].flatMap((name) =>
      weekdays(40).map((date, t) => [date, name, RETURNS[name][t], VARIANCES[name][t] / 1e4]),
    );
    const reading = await read(csv([['date', 'symbol', 'return', 'rv5'], ...rows]));
    expect(valuesOf(reading, 'return')).toEqual(RETURNS);
    expect(valuesOf(reading, 'realizedVariance')).toEqual(near(VARIANCES));
  });

  const day = '2020-01-02';
  it.each([
    [`date,C:B,A:A,A:C,B:B,B:A,C:C\n${day},-6,4,2,9,3,16`],
    [`date,A_A,B_A,C_A,B_B,C_B,C_C\n${day},4,3,2,9,-6,16`],
    [`date,rv_A,rv_B,rv_C,corr_A_B,corr_A_C,corr_B_C\n${day},4,9,16,0.5,0.25,-0.5`],
    [
      `date,asset1,asset2,value\n${['A,A,4', 'B,A,3', 'C,A,2', 'B,B,9', 'C,B,-6', 'C,C,16'].map((row) => `${day},${row}`).join('\n')}`,
    ],
    [`date,ticker,A,B,C\n${day},A,4,3,2\n${day},B,3,9,-6\n${day},C,2,-6,16`],
    [{ 'cov.csv': `date,A-B,A-C,B-C\n${day},3,2,-6`, 'rv.csv': `date,A,B,C\n${day},4,9,16` }],
    [
      {
        'corr.csv': `date,A/B,A/C,B/C\n${day},0.5,0.25,-0.5`,
        'realized_vol.csv': `date,A,B,C\n${day},2,3,4`,
      },
    ],
  ])('give the same matrix from %j', async (texts) => {
    const reading = await read(texts);
    expect(valuesOf(reading, 'realizedVariance')).toEqual({ A: [4], B: [9], C: [16] });
    expect(valuesOf(reading, 'realizedCorrelation')).toEqual({ 'A:B': [0.5], 'A:C': [0.25], 'B:C': [-0.5] });
  });

  it.each([
    ['1,2,3,4,5,6', '4,-0.6,2,9,-6,16'],
    ['V1,V2,V3,V4,V5,V6', '4,-0.6,9,2,-6,16'],
    ['0,1,2,3,4,5', '4,9,16,-0.6,2,-6'],
    ['1,2,3,4,5,6,7,8,9', '4,-0.6,2,-0.6,9,-6,2,-6,16'],
  ])('tell the order of numbered columns %s from the values %s', async (header, row) => {
    const reading = await read(`date,${header}\n${day},${row}`, {
      known: { assets: ['A', 'B', 'C'], volatility: [2, 3, 4] },
    });
    expect(valuesOf(reading, 'realizedVariance')).toEqual({ A: [4], B: [9], C: [16] });
    expect(valuesOf(reading, 'realizedCorrelation')).toEqual(
      near({ 'A:B': [-0.1], 'A:C': [0.25], 'B:C': [-0.5] }),
    );
  });

  it('count blanks, variances of 0 and correlations of ±1 as missing', async () => {
    const reading = await read(
      wide({ 'A:A': [0, 4, 2, ''], 'B:A': [0, -2, 2.449489742, 1], 'B:B': [1, 1, 3, 1] }),
    );
    expect(valuesOf(reading, 'realizedVariance').A).toEqual([NaN, 4, 2, NaN]);
    expect(valuesOf(reading, 'realizedCorrelation')).toEqual({ 'A:B': [NaN, NaN, NaN, NaN] });
    expect(reading.warnings).toEqual([
      expect.stringContaining('row 2, column A:A'),
      expect.stringContaining('row 3, column B:A'),
    ]);
  });

  it('are not touched by a --kind meant for the returns beside them', async () => {
    const covariances = wide({ 'A:A': VARIANCES.A, 'B:B': VARIANCES.B });
    const given = { kind: 'simple-returns' };
    const { recognised } = await read({ 'c.csv': covariances, 'r.csv': wide(RETURNS) }, { given });
    expect(recognised.map(({ kind }) => kind)).toEqual(['simple-returns', 'realized-covariance']);
    await expect(read(covariances, { given })).rejects.toThrow('Leave out --kind');
  });
});

describe('a risk-free rate', () => {
  it('is in percent a year, whatever it stands beside', async () => {
    expect((await read(wide({ SOFR: [5.31, '.', 5.32] }))).riskFree.rates).toEqual([5.31, 5.32]);
    expect((await read({ '^IRX.csv': wide({ Close: [5.2, 5.21] }) })).riskFree.rates).toEqual([5.2, 5.21]);
    const factors = await read(wide({ ...RETURNS, RF: RETURNS.A.map(() => 0.02) }));
    expect([factors.riskFree.rates[0], factors.recognised[0].assets]).toEqual([0.02 * 252, ['A', 'B']]);
  });

  it('keeps its name under a caption, as a lone asset does', async () => {
    const captioned = (columns) => read(`Details,Values\n${wide(columns)}`);
    expect((await captioned({ DFF: [4.5, 4.51, 4.52] })).riskFree.rates).toEqual([4.5, 4.51, 4.52]);
    const prices = RETURNS.A.map((move) => 100 + move);
    expect(valuesOf(await captioned({ IBM: prices }), 'close')).toEqual({ IBM: prices });
  });

  it('asks where a small number could be percent or decimals', async () => {
    const text = wide({ 'Risk-free rate': [0.05, 0.05] });
    await expect(read(text)).rejects.toThrow('could be 0.05% or 5% a year');
    expect((await read(text, { given: { units: 'annual-decimal' } })).riskFree.rates).toEqual([5, 5]);
  });
});

describe('lists of assets', () => {
  it('give holdings without cash or totals, and groups', async () => {
    const reading = await read(
      'Name,Symbol,Sector,Quantity,Price,Market Value,Weight (%)\nAcme,A,Oil,10,6,60,60\nBolt,B,Banks,-5,2,-10,-10\nCash,CASH,,,,50,50\nTotal,,,,,100,100',
    );
    expect(reading.holdings).toEqual({
      positions: [
        { asset: 'A', shares: 10, price: 6, value: 60, weight: 0.6 },
        { asset: 'B', shares: -5, price: 2, value: -10, weight: -0.1 },
      ],
      cash: 50,
    });
    expect(reading.groups).toEqual([
      { asset: 'A', group: 'Oil' },
      { asset: 'B', group: 'Banks' },
    ]);
  });

  it('may carry the day of the list, and numbers as tickers', async () => {
    const { holdings } = await read('date,ticker,weight\n2024-03-04,7203,0.25\n2024-03-04,6758,0.75');
    expect(holdings.positions).toEqual([
      { asset: '7203', weight: 0.25 },
      { asset: '6758', weight: 0.75 },
    ]);
  });

  it('put an asset in several groups', async () => {
    const { groups } = await read('ticker,sector,country\nA,Oil,US\nB,Banks,');
    expect(groups.map(({ asset, group }) => asset + group)).toEqual(['AOil', 'AUS', 'BBanks']);
  });

  it('ask where the weights add up to neither 1 nor 100', async () => {
    await expect(read('ticker,weight\nA,4\nB,5')).rejects.toThrow('--units percent');
  });
});
