import { expect, it } from 'vitest';
import { sliceDays } from '../../../core/market/select.ts';
import { recall, remember } from '../../../core/mcmc/memory.ts';
import { columnOf, emptyTrace, setDraw } from '../../../core/mcmc/trace.ts';
import { windowOf } from '../../../core/forecast/window.ts';
import { coldState } from '../../../core/models/mrsv/sampler/start.ts';
import { fittedDataOf } from '../../../core/models/sv/roll.ts';
import { Random } from '../../../core/numerics/random.ts';
import { modelVariant } from '../../support/model-variant.ts';
import { plainPanel } from '../../support/plain-panel.ts';
import { tightPriors } from '../../support/small-models.ts';

const model = modelVariant(3, tightPriors);
const windowAt = (panel, day) => windowOf(sliceDays(panel, 0, day), 80, model.pairs, true);
const windowTo = (panel, day) => fittedDataOf(windowAt(panel, day));

/** What a fit of days 20 to 99 leaves. */
function memoryOf(panel, carried = null) {
  const window = windowAt(panel, 100);
  return remember(
    {},
    fittedDataOf(window),
    [{ state: coldState(model, window.data, new Random(1)), sweeps: 500 }],
    carried,
  );
}

it('keeps each day’s values with its date, and leaves the stored chain alone', () => {
  const panel = plainPanel(102);
  const memory = memoryOf(panel);
  const before = structuredClone(memory);
  const { warm, reason } = recall(memory, {}, windowTo(panel, 102));
  const [old, rolled] = [before.snapshots[0].state, warm.snapshots[0].state];
  expect([reason, warm.burnIn]).toEqual([expect.stringMatching(/with 2 new days\.$/), 3]);
  for (const part of ['h', 'g', 'm']) expect(rolled[part][1].slice(0, 78)).toEqual(old[part][1].slice(2));
  expect(rolled.g.map((g) => g[79])).toEqual(old.g.map((g) => g[79]));
  expect(rolled.y).toEqual(panel.returns.map((returns) => returns.slice(22)));
  expect(memory).toEqual(before);
});

it('spreads the return that closes a gap over days which the earlier fit had left open', () => {
  const panel = plainPanel(101);
  panel.returns[0].set([NaN, NaN, -9], 98);
  const { warm, reason } = recall(memoryOf(panel), {}, windowTo(panel, 101));
  const gap = warm.snapshots[0].state.y[0].slice(77);
  expect(gap[0] + gap[1] + gap[2]).toBeCloseTo(-9, 12);
  expect(Math.min(...gap)).toBeGreaterThan(-4);
  expect(reason).toMatch(/with 1 new day\. 2020-04-10 was a shock/);
});

it('sees no revision when the window’s start moves into a gap', () => {
  const panel = plainPanel(101);
  panel.returns[0].fill(NaN, 20, 23);
  const { warm, reason } = recall(memoryOf(panel), {}, windowTo(panel, 101));
  expect(reason).toMatch(/with 1 new day\.$/);
  expect(warm.snapshots[0].state.y[0].every(Number.isFinite)).toBe(true);
});

it('counts a revised return, spanning return, variance or correlation', () => {
  const panel = plainPanel(100);
  panel.returns[0][49] = NaN;
  const memory = memoryOf(panel);
  panel.returns[0][50] = panel.returns[1][60] = panel.realizedVariance[2][70] = 3;
  panel.realizedCorrelation[1][80] = NaN;
  expect(recall(memory, {}, windowTo(panel, 100)).reason).toContain('4 revised days');
});

it.each([
  [99, 'had seen later days'],
  [111, 'Too much of the window differs'],
])('starts cold on day %i', (day, words) => {
  const panel = plainPanel(111);
  expect(recall(memoryOf(panel), {}, windowTo(panel, day))).toEqual({
    reason: expect.stringContaining(words),
  });
});

it('carries the latest 300 draws', () => {
  const trace = emptyTrace(2, 310);
  for (let draw = 0; draw < 310; draw++) setDraw(trace, draw, [-1, draw]);
  const { carried } = memoryOf(plainPanel(100), { stride: 2, traces: [trace] });
  expect(columnOf(carried.traces[0], 1)).toEqual(Float64Array.from({ length: 300 }, (_, n) => n + 10));
});
