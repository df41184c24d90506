import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { selectAssets } from '../../core/market/select.ts';
import { windowOf } from '../../core/forecast/window.ts';
import { Random } from '../../core/numerics/random.ts';
import { forecastWith } from '../support/forecasting.ts';
import { modelVariant } from '../support/model-variant.ts';
import { plainPanel } from '../support/plain-panel.ts';
import { tightPriors } from '../support/small-models.ts';

const model = modelVariant(3, tightPriors);
const missingDays = (series) => [...series.keys()].filter((t) => Number.isNaN(series[t]));

/** The window is days 20 to 99. */
function windowAfter(change, chosen = model, useRealized = true) {
  const panel = plainPanel(100);
  change(panel);
  return { panel, ...windowOf(panel, 80, chosen.pairs, useRealized) };
}

describe('missing returns', () => {
  it.each([
    ['a halt', 30, 32, [10, 11, 12], [[10, 13]]],
    ['a late listing', 0, 22, [0, 1], []],
    ['a gap that opens with the window', 20, 21, [0, 1], [[0, 2]]],
    ['a gap that opens before it', 19, 21, [0, 1], []],
    ['a gap that closes on its first day', 18, 20, [0], []],
    ['a gap that closes today', 98, 99, [78, 79], [[78, 80]]],
    ['a gap still open', 98, 100, [78, 79], []],
  ])('%s', (_, start, end, missing, spans) => {
    const { panel, data, warnings } = windowAfter(({ returns }) => returns[1].fill(NaN, start, end));
    expect(data.y.map(missingDays)).toEqual([[], missing, []]);
    expect(data.gaps).toEqual(
      spans.map(([from, to]) => ({ asset: 1, from, to, sum: panel.returns[1][end] })),
    );
    expect(/missing on some days for B\./.test(warnings.join())).toBe(spans.length > 0);
    expect(warnings.includes('There is no return on 2020-04-09 for B.')).toBe(end === 100);
  });

  it('every return used is the change in price over exactly its days', () => {
    const price = (t) => Math.sin(t * t);
    const holds = (closed) => {
      const { data } = windowAfter(({ returns: [returns] }) => {
        let lastClose = -1;
        for (let t = 0; t < 100; t++) {
          returns[t] = closed.includes(t) ? NaN : price(t) - price(lastClose);
          if (!closed.includes(t)) lastClose = t;
        }
      });
      const change = (from, to) => price(19 + to) - price(19 + from);
      data.y[0].forEach((y, t) =>
        expect(y).toBe(closed.includes(t + 20) || closed.includes(t + 19) ? NaN : change(t, t + 1)),
      );
      for (const { from, to, sum } of data.gaps) expect(sum).toBe(change(from, to));
    };
    fc.assert(fc.property(fc.array(fc.integer({ min: 1, max: 99 }), { maxLength: 25, size: 'max' }), holds), {
      seed: 1,
    });
  });

  it('refuses too little to fit', () => {
    expect(() => windowOf(plainPanel(59), 80, model.pairs, true)).toThrow(/59 days.*at least 60/);
    expect(() => windowAfter(({ returns }) => returns[2].fill(0, 39))).toThrow(/^C has 19 daily returns/);
    expect(() => windowAfter(({ returns }) => returns[2].fill(0.1))).toThrow(/^C has the same return/);
  });
});

describe('realized measures', () => {
  it('are missing at 0 and ±1, and within rounding of them', () => {
    const { data } = windowAfter((panel) => {
      panel.realizedVariance[0].set([0, 1e-28, -1, Infinity, 1e-6], 20);
      panel.realizedCorrelation[0].set([1, -1, 1 - 2e-16, -1 + 2e-16, 1.1, 0, 0.9999], 20);
    });
    expect(missingDays(data.x[0])).toEqual([0, 1, 2, 3]);
    expect(missingDays(data.w[0])).toEqual([0, 1, 2, 3, 4]);
    expect([data.x[0][4], data.w[0][5]]).toEqual([Math.log(1e-6), 0]);
    expect(data.w[0][6]).toBeCloseTo(2 * Math.atanh(0.9999), 9);
  });

  it('need ten days, and a missing last one is mentioned', () => {
    const { data, warnings } = windowAfter(({ realizedVariance }) => {
      realizedVariance[0].fill(NaN, 29);
      realizedVariance[1].fill(NaN, 30);
    });
    expect(data.x.map((x) => missingDays(x).length)).toEqual([80, 70, 0]);
    expect(warnings).toEqual([
      expect.stringContaining('of A cover under 10'),
      expect.stringContaining('2020-04-09 for B,'),
    ]);
  });

  it('follow the moving pairs, and are all missing for MSV', () => {
    const { panel, data } = windowAfter(() => {}, { ...model, pairs: [{ i: 2, j: 1 }] });
    expect(data.w.map((w) => Math.tanh(w[0] / 2))).toEqual([
      expect.closeTo(panel.realizedCorrelation[2][20], 12),
    ]);
    const { x, w } = windowAfter(() => {}, model, false).data;
    expect([...x, ...w].map((series) => missingDays(series).length)).toEqual(Array(6).fill(80));
  });
});

describe('zero returns', () => {
  const zeros = (count, useRealized) =>
    windowAfter(({ returns }) => returns[1].fill(0, 30, 30 + count), model, useRealized);

  const scattered = (count) =>
    windowAfter(
      ({ returns }) => Array.from({ length: count }, (_, n) => (returns[1][30 + 2 * n] = 0)),
      model,
      false,
    );

  it('stand when they are few, or measured', () => {
    for (const { data, warnings } of [scattered(8), zeros(3, false), zeros(30, true)])
      expect([data.gaps, warnings]).toEqual([[], []]);
  });

  it('are otherwise a gap, with a warning', () => {
    const { panel, data, warnings } = zeros(4, false);
    expect(data.gaps).toEqual([{ asset: 1, from: 10, to: 15, sum: panel.returns[1][34] }]);
    expect(scattered(9).data.gaps).toHaveLength(9);
    expect(warnings.join()).toContain('The prices of B look stale');
  });

  it.each([
    ['msv', 0.3],
    ['msv-const', 0.3],
    ['msv', 0.6],
  ])('%s finds a volatility of 1 when %f of prices are stale', async (id, share) => {
    const random = new Random(3);
    const panel = selectAssets(plainPanel(400), ['A']);
    let unseen = 0;
    for (let t = 0; t < 400; t++) {
      unseen += random.normal();
      panel.returns[0][t] = random.uniform() < share ? 0 : unseen;
      unseen -= panel.returns[0][t];
    }
    const { forecast } = await forecastWith(panel, { model: id, chains: 1, draws: 300 });
    expect(Math.abs(Math.log(forecast.volatility[0].value))).toBeLessThan(0.4);
  });
});
