import { describe, expect, it } from 'vitest';
import { checkData } from '../../core/market/check/check.ts';
import { isConfirmed } from '../../core/market/check/jumps.ts';
import { correctedLedger } from '../../core/market/corrections.ts';
import { panelOf } from '../../core/market/derive.ts';
import { describeFix, fixId } from '../../core/market/fixes.ts';
import { lastPrice } from '../../core/market/ledger.ts';
import { Random } from '../../core/numerics/random.ts';
import { dayNumber, ledgerOf, update } from '../support/ledgers.ts';

const [DAYS, DAY, LAST] = [100, 70, 99];
const log = (ratio) => 100 * Math.log(ratio);
const filled = (value) => new Float64Array(DAYS).fill(value);

/** Two assets that move together by 1.5% a day. `moves` replaces returns, by asset and day. */
function market(moves = {}, volatility = 1.5) {
  const random = new Random(3);
  const common = filled(0).map(() => random.normal());
  return ledgerOf(
    ...['A', 'B'].map((asset) => {
      let price = 100;
      const own = common.map((shared) => volatility * (0.9 * shared + 0.44 * random.normal()));
      const closes = own.map((move, t) => (price *= Math.exp((moves[asset]?.[t] ?? move) / 100)));
      return update('closes', asset, closes);
    }),
  );
}

function withBars(ledger, bar = [-0.3, 1, -1], day = DAY) {
  ['opens', 'highs', 'lows'].forEach((column, k) => {
    ledger[column][0] = filled([-0.3, 1, -1][k]);
    ledger[column][0][day] = bar[k];
  });
  return ledger;
}

const withVolumes = (ledger, onTheDay, afterwards) => (
  (ledger.volumes[0] = filled(1000).map(
    (usual, t) => usual * (t < DAY ? 1 : t > DAY ? afterwards : onTheDay),
  )),
  ledger
);
const adjusted = (ledger) => ((ledger.tradedCloses[0] = ledger.closes[0].slice()), ledger);

function scaled(ledger, factor, from, to = from, column = 'closes') {
  for (let t = from; t <= to; t++) ledger[column][0][t] *= factor;
  return ledger;
}

const findingsOf = (ledger, fixes = []) =>
  checkData(panelOf(ledger, fixes), correctedLedger(ledger, fixes), '2030-01-01').filter(
    ({ kind, assets }) => ['split', 'price', 'absurd'].includes(kind) && assets[0] === 'A',
  );
const verdictOn = (ledger) => findingsOf(ledger).map((each) => (each.clearCut ? 'clear-cut' : each.severity));
const near = (series) => [...series].map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 8)));
const returnsOf = (ledger, fixes = []) => [...panelOf(ledger, fixes).returns[0]];
const priceOf = (ledger, fixes = []) => lastPrice(correctedLedger(ledger, fixes), 0).price;

describe('a price that halves', () => {
  const halved = (left = 0.5, more = {}, B = {}) => market({ A: { [DAY]: left - log(2), ...more }, B });
  const wild = [8, 10, -3];
  const turbulent = { 71: -6, 72: -8, 73: 6, 74: -7 };

  it.each([
    ['clear-cut', 'it lands on the ratio in a calm market', () => halved()],
    [
      'clear-cut',
      'the open lands on it, though the close does not',
      () => withBars(halved(-3.5), [3, 3.2, -0.5]),
    ],
    [
      'clear-cut',
      'it is further off, but the shares traded double for good',
      () => withVolumes(halved(-3.5), 2, 2),
    ],
    ['clear-cut', 'the other share class splits too', () => halved(0.5, {}, { [DAY]: 0.4 - log(2) })],
    [
      'warning',
      "it misses the ratio by as much as Apple's fall of 2000 did",
      () => halved(log(25.75 / 26.75)),
    ],
    ['warning', 'the asset is volatile', () => market({ A: { [DAY]: -log(2) } }, 5)],
    ['warning', 'the next days are turbulent', () => halved(0.5, turbulent)],
    ['warning', 'its peer crashes', () => halved(0.5, {}, { [DAY]: -30 })],
    ['warning', 'the session is wild', () => withBars(halved(-8), wild)],
    ['warning', 'the money traded multiplies', () => withVolumes(halved(), 20, 1)],
    ['warning', 'the series is adjusted', () => adjusted(withBars(halved()))],
    ['note', 'it is adjusted, and heavily traded', () => adjusted(withVolumes(halved(-4), 20, 1))],
    ['note', 'the session is wild, and heavily traded', () => withVolumes(withBars(halved(-8), wild), 20, 3)],
    [
      'note',
      'its peer crashes, and the next days are turbulent',
      () => halved(-4, turbulent, { [DAY]: -30 }),
    ],
  ])('is a %s finding when %s', (verdict, _, ledger) => {
    expect(verdictOn(ledger())).toEqual([verdict]);
  });

  it('is doubtful on the last day, unless it is evidently news', () => {
    const today = () => market({ A: { [LAST]: -75 } });
    expect(findingsOf(today())).toMatchObject([{ clearCut: false, doubtful: { from: dayNumber(LAST) } }]);
    expect(findingsOf(adjusted(withBars(today(), [20, 25, -3], LAST)))).toMatchObject([
      { severity: 'note', doubtful: null },
    ]);
  });
});

describe('a wrong price', () => {
  const sound = market();
  const asReturns = (ledger) => ledgerOf(update('returns', 'A', returnsOf(ledger), 1));

  it.each([
    [10, DAY, DAY, 'Divide the price of A on 2020-03-11 by 10'],
    [0.01, DAY, DAY + 2, 'Multiply the prices of A from 2020-03-11 to 2020-03-13 by 100'],
    [100, 20, DAY, 'Divide the prices of A from 2020-01-21 to 2020-03-11 by 100'],
    [10, LAST, LAST, 'Divide the price of A on 2020-04-09 by 10'],
    [10, LAST - 1, LAST, 'Divide the prices of A from 2020-04-08 to 2020-04-09 by 10'],
    [100, DAY, LAST, 'Divide the prices of A from 2020-03-11 onward by 100'],
    [1000, 0, 0, 'Divide the prices of A up to 2020-01-01 by 1000'],
  ])('%d times too large on days %d to %d is restored by its first fix', (factor, from, to, words) => {
    const prices = scaled(market(), factor, from, to);
    for (const ledger of from > 0 ? [prices, asReturns(prices)] : [prices]) {
      const [{ fixes, kind, clearCut }, ...others] = findingsOf(ledger);
      expect([kind, clearCut, describeFix(fixes[0]), others]).toEqual(['price', false, words, []]);
      const fix = fixes.slice(0, 1);
      expect(returnsOf(ledger, fix)).toEqual(near(returnsOf(sound)));
      expect(priceOf(prices, fix)).toBeCloseTo(priceOf(sound), 8);
      expect(returnsOf(sound, fix), 'corrected data is not corrected again').toEqual(returnsOf(sound));
    }
    expect(prices, 'the imported data stays').toEqual(scaled(market(), factor, from, to));
  });

  it('in new units may instead keep them, and restate the earlier prices', () => {
    const ledger = scaled(market(), 100, DAY, LAST);
    const fix = findingsOf(ledger)[0].fixes.filter((each) => fixId(each).endsWith(':earlier'));
    expect([returnsOf(ledger, fix), priceOf(ledger, fix)]).toEqual([near(returnsOf(sound)), priceOf(ledger)]);
  });

  it.each([0.5, 1.3])('%d times too large is set aside, and the next return spans it', (factor) => {
    const prices = scaled(market(), factor, DAY, DAY + 1);
    const expected = returnsOf(sound);
    expected.splice(DAY - 1, 3, NaN, NaN, log(sound.closes[0][DAY + 2] / sound.closes[0][DAY - 1]));
    for (const ledger of [prices, asReturns(prices)]) {
      const findings = findingsOf(ledger);
      expect(findings).toMatchObject([{ kind: 'price', severity: 'warning', clearCut: false }]);
      expect(returnsOf(ledger, findings[0].fixes)).toEqual(near(expected));
      expect(returnsOf(sound, findings[0].fixes)).toEqual(returnsOf(sound));
    }
  });

  it('is not suspected when the market falls and recovers with it', () => {
    const dip = { [DAY]: -25, [DAY + 1]: 24 };
    expect([verdictOn(market({ A: dip })), verdictOn(market({ A: dip, B: dip }))]).toEqual([['warning'], []]);
  });

  it.each([
    ['the close alone', [-0.3, 1, -1].map((price) => price - log(10))],
    ['the whole bar', [-0.3, 1, -1]],
  ])('in %s leaves the true ranges once it is corrected or typed', (_, bar) => {
    const ledger = withBars(scaled(market(), 10, DAY), bar);
    const [{ fixes, price, date }] = findingsOf(ledger);
    const typed = { kind: 'set-price', asset: 'A', date, price: price / 10, seen: price };
    const truth = near(panelOf(withBars(market()), []).rangeVariance[0]);
    for (const fix of [fixes[0], typed]) expect([...panelOf(ledger, [fix]).rangeVariance[0]]).toEqual(truth);
  });

  it.each([[['closes']], [['tradedCloses']], [['closes', 'tradedCloses']]])(
    'in %j of an adjusted series is corrected only where it is wrong',
    (columns) => {
      const ledger = adjusted(market());
      for (const column of columns) scaled(ledger, 10, LAST, LAST, column);
      const [{ fixes, price, date, doubtful }] = findingsOf(ledger);
      expect(doubtful.from).toBe(dayNumber(LAST));
      for (const fix of [
        fixes[0],
        { kind: 'set-price', asset: 'A', date, price: priceOf(sound), seen: price },
      ]) {
        expect(returnsOf(ledger, [fix])).toEqual(near(returnsOf(sound)));
        expect(priceOf(ledger, [fix])).toBeCloseTo(priceOf(sound), 8);
      }
    },
  );

  it('is not suspected in a reverse split that the adjusted price accounts for', () => {
    expect(findingsOf(scaled(adjusted(market()), 0.1, 0, LAST - 1, 'tradedCloses'))).toEqual([]);
  });

  it('that was confirmed is doubted again when it comes back', () => {
    const [lasting] = findingsOf(scaled(market(), 100, DAY, LAST));
    const [passing] = findingsOf(scaled(market(), 100, DAY));
    expect([lasting, passing].map((found) => isConfirmed(found, [lasting.confirmation]))).toEqual([
      true,
      false,
    ]);
  });
});

describe('an absurd high or low', () => {
  it('is set aside until it is corrected, and the return stays', () => {
    const ledger = withBars(market(), [-0.3, log(10), -1]);
    const [{ fixes, clearCut }] = findingsOf(ledger);
    const rangeOf = (data) => panelOf(data, fixes).rangeVariance[0][DAY - 1];
    expect([clearCut, rangeOf(ledger), returnsOf(ledger, fixes)]).toEqual([true, NaN, returnsOf(ledger)]);
    expect(rangeOf(withBars(market()))).toBeGreaterThan(0);
  });

  it('stays when it was a flash crash of the whole market', () => {
    const ledger = withBars(market(), [-0.3, 1, -70]);
    expect(verdictOn(ledger)).toEqual(['clear-cut']);
    const other = withBars(market(), [-0.3, 1, -15]);
    for (const column of ['opens', 'highs', 'lows']) ledger[column][1] = other[column][0];
    expect(verdictOn(ledger)).toEqual([]);
  });
});
