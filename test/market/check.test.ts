import { describe, expect, it } from 'vitest';
import { checkData } from '../../core/market/check/check.ts';
import { describeFix } from '../../core/market/fixes.ts';
import { panelOf } from '../../core/market/derive.ts';
import { Random } from '../../core/numerics/random.ts';
import { drawMany } from '../support/laws.ts';
import { dayNumber, ledgerOf, update } from '../support/ledgers.ts';

const DAYS = 80;

/** Two assets with a daily volatility of 2%, after `change`. */
function checked(change = (_ledger) => {}, today = '2030-01-01') {
  const random = new Random(1);
  const ledger = ledgerOf(
    ...['A', 'B'].flatMap((asset) => [
      update(
        'returns',
        asset,
        drawMany(DAYS, () => 2 * random.normal()),
      ),
      update(
        'realizedVariance',
        asset,
        drawMany(DAYS, () => 3 * Math.exp(0.3 * random.normal())),
      ),
    ]),
    { ...update('realizedCorrelation', 'B', Array(DAYS).fill(0.3)), other: 'A' },
  );
  change(ledger);
  const findings = checkData(panelOf(ledger, []), ledger, today);
  return { ledger, findings, kinds: findings.map(({ kind }) => kind) };
}

describe('the data check', () => {
  it('finds nothing in sound data', () => {
    expect(checked().findings).toEqual([]);
  });

  it.each([
    [2, '2-for-1'],
    [4, '4-for-1'],
    [0.1, '1-for-10'],
  ])('finds a split of %d, and its fix restores the return', (ratio, words) => {
    const { ledger, findings } = checked(({ returns }) => (returns[1][40] = 1.5 - 100 * Math.log(ratio)));
    const [{ clearCut, fixes }] = findings;
    expect([clearCut, fixes.map(describeFix)]).toEqual([
      true,
      [`Adjust B for a ${words} split on ${dayNumber(40)}`],
    ]);
    expect(panelOf(ledger, fixes).returns[1][40]).toBeCloseTo(1.5, 10);

    ledger.returns[1][40] = 1.5;
    expect(panelOf(ledger, fixes).returns[1][40], 'adjusted data is not adjusted again').toBe(1.5);
  });

  it('leaves a price that doubles to the user', () => {
    expect(checked(({ returns }) => (returns[0][40] = 70)).findings).toMatchObject([
      { kind: 'split', clearCut: false },
    ]);
  });

  it('offers both ratios when the close cannot tell them apart, and one when the open can', () => {
    const between = ({ returns }) => (returns[0][40] = -201);
    const ratios = ({ findings: [{ fixes, clearCut }] }) => [clearCut, ...fixes.map(({ ratio }) => ratio)];
    expect(ratios(checked(between))).toEqual([false, 7, 8]);
    expect(
      ratios(
        checked(
          (ledger) => (
            between(ledger),
            (ledger.sessionReturns[0] = Float64Array.from(ledger.dates, (_, t) => (t === 40 ? 7 : NaN)))
          ),
        ),
      ),
    ).toEqual([true, 8]);
  });

  it('does not take a crash with a wild session for a split, and only suggests 3-for-2', () => {
    const fall = (variance) =>
      checked(
        ({ returns, realizedVariance }) => ([returns[0][40], realizedVariance[0][40]] = [-41, variance]),
      );
    expect(fall(60).findings).toEqual([]);
    expect(fall(3).findings).toMatchObject([
      { severity: 'note', clearCut: false, message: expect.stringContaining('3-for-2') },
    ]);
  });

  it('sets an absurd variance aside with its correlations, unless the return bears it out', () => {
    const { ledger, findings } = checked(({ realizedVariance }) => (realizedVariance[0][9] = 9000));
    const panel = panelOf(ledger, findings[0].fixes);
    expect([
      panel.realizedVariance[0][9],
      panel.realizedCorrelation[0][9],
      ledger.realizedVariance[0][9],
    ]).toEqual([NaN, NaN, 9000]);
    expect(
      checked(({ realizedVariance, returns }) => ([realizedVariance[0][9], returns[0][9]] = [9000, -30]))
        .kinds,
    ).toEqual([]);
  });

  it('puts assets on a common calendar without losing any of a move', () => {
    const { ledger, findings } = checked(({ returns }) => returns[0].fill(NaN, 10, 12));
    const panel = panelOf(ledger, findings[0].fixes);
    const [a, b] = ledger.returns;
    expect([panel.dates[10], panel.returns[0][10], panel.returns[1][10]]).toEqual([
      dayNumber(12),
      a[12],
      b[10] + b[11] + b[12],
    ]);
  });

  it.each([
    ['stale', 'does not move for 6 days', ({ returns }) => returns[0].fill(0, 20, 26)],
    [
      'scale',
      'units may differ',
      (ledger) => (ledger.realizedVariance[1] = ledger.realizedVariance[1].map((v) => 25 * v)),
    ],
    ['not-daily', '7 days apart', (ledger) => (ledger.dates = ledger.dates.map((_, t) => dayNumber(7 * t)))],
    ['calendar', 'for 10 trading days', ({ dates }) => (dates[DAYS - 1] = dayNumber(DAYS + 9))],
    ['calendar', 'The dates jump', ({ dates }) => (dates[DAYS - 1] = dayNumber(DAYS + 90))],
    [
      'last-day',
      'no realized measures for B',
      ({ realizedVariance }) => (realizedVariance[1][DAYS - 1] = NaN),
    ],
    ['coverage', 'measured days of B:A', ({ realizedCorrelation }) => realizedCorrelation[0].fill(NaN, 5)],
  ])('reports %s: %s', (kind, words, change) => {
    expect(checked(change).findings).toMatchObject([{ kind, message: expect.stringContaining(words) }]);
  });

  it('doubts a last day that is today or later', () => {
    expect(checked(undefined, dayNumber(DAYS - 1)).findings[0].message).toContain('unfinished');
    expect(checked(undefined, dayNumber(DAYS - 2)).findings[0].message).toContain('in the future');
  });
});
