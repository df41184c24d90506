import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { panelOf } from '../../core/market/derive.ts';
import { blankLedger, growingSeries, lastPrice } from '../../core/market/ledger.ts';
import { mergeUpdates, revisionsBetween } from '../../core/market/merge.ts';
import { dayNumber, ledgerOf, update } from '../support/ledgers.ts';

const logReturn = (from, to) => 100 * Math.log(to / from);
const close = (values) => values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9)));
const returnsAfter = (ledger, asset = 0) => [...panelOf(ledger, []).returns[asset]];

describe('returns from prices', () => {
  it('span a day without a price, and leave out the first day', () => {
    const ledger = ledgerOf(update('closes', 'A', [10, 11, NaN, 12]), update('closes', 'B', [5, 5, 6, 6]));
    expect(returnsAfter(ledger)).toEqual(close([logReturn(10, 11), NaN, logReturn(11, 12)]));
    expect(lastPrice(ledger, 0, dayNumber(2))).toEqual({ price: 11, date: dayNumber(1) });
  });

  it('give way to given returns, and never mix daily with intraday prices', () => {
    const ledger = ledgerOf(
      update('returns', 'A', [7], 1),
      update('closes', 'A', [10, 11, 12]),
      update('intradayCloses', 'A', [50, 51, 52, 53]),
    );
    expect(returnsAfter(ledger)).toEqual(close([7, logReturn(11, 12), logReturn(52, 53)]));
  });

  it('are the same however the history is cut into imports and ordered', () => {
    const prices = fc.array(fc.double({ min: 1, max: 100, noNaN: true }), { minLength: 3, maxLength: 20 });
    const pieces = fc.array(fc.tuple(fc.nat(19), fc.nat(19)), { maxLength: 5 });
    const property = fc.property(prices, pieces, (values, cuts) => {
      const ledger = [...cuts, ...values.map((_, t) => [values.length - 1 - t, 1])].reduce(
        (stored, [from, count]) =>
          mergeUpdates(stored, [update('closes', 'A', values.slice(from, from + count), from)]).ledger,
        blankLedger([], []),
      );
      expect(returnsAfter(ledger)).toEqual(
        close(values.slice(1).map((price, t) => logReturn(values[t], price))),
      );
      expect(mergeUpdates(ledger, [update('closes', 'A', values)]).changedDates.size).toBe(0);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('merging', () => {
  const stored = ledgerOf(update('closes', 'A', [100, 102, 101, 104, 103]));

  it('follows a vendor that has adjusted its prices again, with no false return at the seam', () => {
    const { ledger, rebased } = mergeUpdates(stored, [update('closes', 'A', [52, 51.5, 53], 3)]);
    expect(rebased).toEqual(['A']);
    expect(returnsAfter(ledger)).toEqual(close([...returnsAfter(stored), logReturn(51.5, 53)]));
    expect(revisionsBetween(panelOf(stored, []), panelOf(ledger, [])).count).toBe(0);
  });

  it('takes one changed price as a revision', () => {
    const { ledger, rebased } = mergeUpdates(stored, [update('closes', 'A', [105, 103], 3)]);
    expect(rebased).toEqual([]);
    expect(revisionsBetween(panelOf(stored, []), panelOf(ledger, []))).toEqual({
      count: 2,
      example: expect.stringContaining(`the A return on ${dayNumber(3)}`),
    });
  });

  it('keeps every pair in place when an asset is added', () => {
    const pair = (asset, other, value) => ({ ...update('realizedCorrelation', asset, [value]), other });
    const two = ledgerOf(update('returns', 'A', [1]), pair('A', 'B', 0.5));
    const { ledger } = mergeUpdates(two, [pair('C', 'B', 0.2)]);
    expect([ledger.assets, ledger.realizedCorrelation.map(([value]) => value)]).toEqual([
      ['A', 'B', 'C'],
      [0.5, undefined, 0.2],
    ]);
  });

  it('lets no file of one import overrule another, but a blank defers', () => {
    const [one, blank, other] = [[1], [NaN], [2]].map((values) => update('returns', 'A', values));
    expect([ledgerOf(one, blank), ledgerOf(blank, one)].map(({ returns }) => returns[0][0])).toEqual([1, 1]);
    expect(() => ledgerOf(one, other)).toThrow('disagrees');
  });
});

it('appends to a stored ledger twice without either merge showing in the other', () => {
  const stored = ledgerOf(update('closes', 'A', [1, 2]));
  stored.closes[0] = growingSeries(2);
  stored.closes[0].set([1, 2]);
  const merged = [
    [[3], 2],
    [[4], 2],
    [[9, 5], 1],
  ].map(([values, from]) => mergeUpdates(stored, [update('closes', 'A', values, from)]).ledger);
  expect([stored, ...merged].map(({ closes }) => [...closes[0]])).toEqual([
    [1, 2],
    [1, 2, 3],
    [1, 2, 4],
    [1, 9, 5],
  ]);
  expect(merged[0].closes[0].buffer).toBe(stored.closes[0].buffer);
});
