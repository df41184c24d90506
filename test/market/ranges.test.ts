import { describe, expect, it } from 'vitest';
import { windowOf } from '../../core/forecast/window.ts';
import { panelOf } from '../../core/market/derive.ts';
import { lastPrice } from '../../core/market/ledger.ts';
import { mergeUpdates } from '../../core/market/merge.ts';
import { knownMean } from '../../core/numerics/lists.ts';
import { Random } from '../../core/numerics/random.ts';
import { dayNumber, ledgerOf, update } from '../support/ledgers.ts';
import { plainPanel } from '../support/plain-panel.ts';

const log = (ratio) => 100 * Math.log(ratio);

/** From rows of open, high, low and close. */
function barLedger(bars) {
  const relative = (k) => bars.map((bar) => log(bar[k] / bar[3]));
  const closes = update(
    'closes',
    'A',
    bars.map((bar) => bar[3]),
  );
  return ledgerOf(closes, ...['opens', 'highs', 'lows'].map((column, k) => update(column, 'A', relative(k))));
}

const EVE = [99, 101, 98, 100];
const BAR = [102, 106, 101, 105];
const VARIANCE = log(1.02) ** 2 + 0.5 * log(106 / 101) ** 2 - (2 * Math.log(2) - 1) * log(105 / 102) ** 2;
const rangesOf = (bars, fixes = [], settings = {}) =>
  panelOf(barLedger(bars), fixes, settings).rangeVariance?.[0];

describe("a day's range", () => {
  it("gives the squared overnight return plus Garman and Klass's estimate, unless it is turned off", () => {
    expect(rangesOf([EVE, BAR])[0]).toBeCloseTo(VARIANCE, 10);
    expect(rangesOf([EVE, BAR], [], { ranges: false })).toBeUndefined();
  });

  it("does not count a split that has been fixed as the night's move", () => {
    const fix = { kind: 'split', asset: 'A', date: dayNumber(1), ratio: 2, seen: log(0.525) };
    expect(rangesOf([EVE, BAR.map((price) => price / 2)], [fix])[0]).toBeCloseTo(VARIANCE, 10);
  });

  it.each([
    ['flat', [105, 105, 105, 105]],
    ['upside down', [102, 101, 106, 105]],
    ['opened above its high', [107, 106, 101, 105]],
    ['closed below its low', [102, 106, 101, 100]],
    ['without an open', [NaN, 106, 101, 105]],
  ])('is missing where the bar is %s', (_, bar) => {
    expect([...rangesOf([EVE, BAR, bar])].map(Number.isNaN)).toEqual([false, true]);
  });

  it('is missing after a gap, which has more than one night', () => {
    const gap = [NaN, NaN, NaN, NaN];
    expect([...rangesOf([EVE, BAR, gap, BAR, BAR])].map(Number.isNaN)).toEqual([false, true, true, false]);
  });

  it('is unbiased for the variance of a finely watched random walk', () => {
    const random = new Random(1);
    let level = 0;
    const bars = Array.from({ length: 600 }, () => {
      const open = (level += 0.5 * random.normal());
      let [high, low] = [open, open];
      for (let step = 0; step < 10_000; step++) {
        level += 0.01 * random.normal();
        [high, low] = [Math.max(high, level), Math.min(low, level)];
      }
      return [open, high, low, level].map((value) => Math.exp(value / 100));
    });
    expect(Math.abs(knownMean(rangesOf(bars)) / 1.25 - 1)).toBeLessThan(0.07);
  });
});

it.each([
  ['intraday measures while they arrive', [0, 99], [0, 100], 'intraday'],
  ['intraday measures that began after the ranges', [70, 100], [0, 100], 'intraday'],
  ['ranges until there are enough intraday measures', [95, 100], [0, 100], 'range'],
  ['ranges once the intraday measures have stopped', [0, 80], [50, 100], 'range'],
])('a model sees one kind of measure: %s', (_, intraday, range, seen) => {
  const spans = { intraday, range };
  const values = { intraday: 1, range: Math.E };
  const seriesOf = (kind) =>
    Float64Array.from({ length: 100 }, (_, t) =>
      t >= spans[kind][0] && t < spans[kind][1] ? values[kind] : NaN,
    );
  const panel = { ...plainPanel(100), rangeVariance: [seriesOf('range')] };
  panel.realizedVariance[0] = seriesOf('intraday');
  expect(windowOf(panel, 100, [], true).data.x[0]).toEqual(seriesOf(seen).map(Math.log));
});

describe('an adjustment that the file offers', () => {
  const returnsOf = (ledger) => [...panelOf(ledger, []).returns[0]];

  it('takes a declared split out of the prices, unless the vendor already has', () => {
    const split = update('splitRatios', 'A', [4], 1);
    for (const closes of [
      [100, 26],
      [25, 26],
    ])
      expect(returnsOf(ledgerOf(update('closes', 'A', closes), split))).toEqual([
        expect.closeTo(log(1.04), 10),
      ]);
  });

  it('joins plain stored prices at the traded price, which also values the holdings', () => {
    const today = [update('closes', 'A', [1111], 2), update('tradedCloses', 'A', [11.11], 2)];
    const { ledger } = mergeUpdates(ledgerOf(update('closes', 'A', [10, 11])), today);
    expect(returnsOf(ledger)).toEqual([log(1.1), log(1.01)].map((value) => expect.closeTo(value, 10)));
    expect(lastPrice(ledger, 0).price).toBe(11.11);
    expect(lastPrice(mergeUpdates(ledger, [update('closes', 'A', [11.2], 2)]).ledger, 0).price).toBe(11.2);
  });
});
