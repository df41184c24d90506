import { describe, expect, it } from 'vitest';
import { InputError } from '../../core/errors.ts';
import { raggedWindowOf } from '../../core/forecast/ragged-window.ts';
import { knownCount } from '../../core/numerics/lists.ts';
import { halt, listLate, steadyBook } from '../support/steady-books.ts';

describe('a ragged window', () => {
  it('is the last days of a complete book, without a warning', () => {
    const panel = steadyBook(2, 100, { ranged: 1 });
    const { data, warnings } = raggedWindowOf(panel, 70);
    expect(data.dates).toEqual(panel.dates.slice(30));
    expect(data.assets.map(({ y }) => y)).toEqual(panel.returns.map((y) => y.slice(30)));
    expect(data.assets[0].measure).toEqual(panel.rangeVariance[0].slice(30));
    expect(knownCount(data.assets[1].measure)).toBe(0);
    expect(warnings).toEqual([]);
  });

  it("scales the return after a halt to one day's size, and leaves the panel as it was", () => {
    const panel = steadyBook(2, 100, { ranged: 2 });
    halt(panel, 1, 50, 53);
    const before = structuredClone(panel);
    const { data, warnings } = raggedWindowOf(panel, 100);
    const { y, spansGap, moves } = data.assets[1];
    expect([...y.slice(50, 55)]).toEqual([NaN, NaN, NaN, panel.returns[1][53] / 2, panel.returns[1][54]]);
    expect([spansGap.indexOf(1), spansGap.lastIndexOf(1), moves]).toEqual([53, 53, 97]);
    expect(warnings).toEqual([expect.stringContaining('missing on some days for S1')]);
    expect(panel).toEqual(before);
  });

  it('drops a return whose gap opens before the window, and keeps one whose gap opens with it', () => {
    const panel = steadyBook(2, 100);
    halt(panel, 0, 29, 33);
    halt(panel, 1, 30, 33);
    const { assets } = raggedWindowOf(panel, 70).data;
    expect(assets.map(({ y }) => y[3])).toEqual([NaN, panel.returns[1][33] / 2]);
  });

  it('takes four zero returns in a row for a gap, unless ranges show that the asset traded', () => {
    const panel = steadyBook(3, 100, { ranged: 1 });
    panel.returns.forEach((y, i) => y.fill(0, 50, i === 2 ? 53 : 54));
    const { data, warnings } = raggedWindowOf(panel, 100);
    expect(data.assets.map(({ y }) => knownCount(y))).toEqual([100, 96, 100]);
    expect(data.assets[1].y[54]).toBe(panel.returns[1][54] / Math.sqrt(5));
    expect(warnings).toContainEqual(expect.stringContaining('The prices of S1 look stale'));
  });

  it.each([
    [200, 0, true],
    [200, 39, true],
    [200, 40, false],
    [60, 19, true],
    [60, 20, false],
  ])('of %i days, says whether an asset with %i returns is new', (days, kept, isNew) => {
    const panel = steadyBook(2, days);
    listLate(panel, 1, kept);
    const { data, warnings } = raggedWindowOf(panel, days);
    expect(data.assets[1]).toMatchObject({ moves: kept, isNew });
    expect(data.assets[1].spansGap).not.toContain(1);
    expect(warnings.some((warning) => warning.includes('few price moves so far for S1'))).toBe(isNew);
  });

  it('ignores measures of zero, and those that cover too few days', () => {
    const panel = steadyBook(2, 100);
    panel.realizedVariance[0].fill(1).fill(0, 0, 5);
    panel.realizedVariance[1].fill(1, 91);
    const { data, warnings } = raggedWindowOf(panel, 100);
    expect(data.assets.map(({ measure }) => knownCount(measure))).toEqual([95, 0]);
    expect(warnings).toEqual([expect.stringContaining('measures of S1 cover under 10 days')]);
  });

  it('refuses too few days, and a book of new listings alone', () => {
    expect(() => raggedWindowOf(steadyBook(2, 59), 100)).toThrow(InputError);
    const panel = steadyBook(2, 200);
    for (const asset of [0, 1]) listLate(panel, asset, 10);
    expect(() => raggedWindowOf(panel, 200)).toThrow('No asset has 40 daily returns');
  });
});
