import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blankPanel } from '../../support/plain-panel.ts';
import { windowFingerprint } from '../../../core/desk/forecasting/window-fingerprint.ts';
import { windowOf } from '../../../core/forecast/window.ts';
import { dateOf, returnOf } from '../fixtures.ts';

const WINDOW = 60;

/** One asset, whose three days before the window and first two in it may lack returns. */
function panelWith(missing) {
  const panel = blankPanel(
    ['A'],
    Array.from({ length: WINDOW + 3 }, (_, t) => dateOf(t)),
  );
  panel.returns[0].set(panel.dates.map((_, t) => (missing[t] ? NaN : returnOf(t, 0))));
  return panel;
}

it('is equal only where the model sees the same data', () => {
  const flags = (length) => fc.array(fc.boolean(), { minLength: length, maxLength: length });
  const seen = (panel) => windowOf(panel, WINDOW, [], false);
  fc.assert(
    fc.property(flags(3), flags(3), flags(2), (first, second, inside) => {
      const [a, b] = [first, second].map((before) => panelWith([...before, ...inside]));
      fc.pre(windowFingerprint(a, WINDOW) === windowFingerprint(b, WINDOW));
      expect(seen(a)).toEqual(seen(b));
    }),
    { seed: 1 },
  );
});

it('ignores a gap that closed before the window', () => {
  expect(windowFingerprint(panelWith([false, true]), WINDOW)).toBe(windowFingerprint(panelWith([]), WINDOW));
});
