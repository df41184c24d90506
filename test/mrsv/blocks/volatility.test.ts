import { describe } from 'vitest';
import { VolatilityLine } from '../../../core/mrsv/blocks/volatility-line.ts';
import { denseOf, expectSame, gaussianExponent, onRandomStates } from '../../support/block-check.ts';
import { DAYS } from '../../support/small-models.ts';

const SPANS = [
  [0, 2, 3, DAYS],
  [2, 5, DAYS - 1],
  [DAYS - 3, DAYS],
];

describe('the block for h against the joint density', () => {
  onRandomStates('each block along each line', ({ position, random, density }) => {
    const line = new VolatilityLine(position);
    const { everyAsset } = position;
    for (const group of [...everyAsset.map((asset) => [asset]), everyAsset]) {
      for (const borders of SPANS) {
        line.open(group, borders[0], borders.at(-1));
        const gaussian = denseOf(line.gaussian);
        const along = (offsets) =>
          density((state) => group.forEach((a) => state.h[a].set(state.h[a].map((h, t) => h + offsets[t]))));
        borders.slice(1).forEach((to, n) => {
          const from = borders[n];
          line.gaussian.drawBlock(line.proposal, line.offset, from, to, random);
          const moved = [...line.offset].map((value, t) => (t >= from && t < to ? line.proposal[t] : value));
          expectSame(
            line.logRatio(from, to) +
              gaussianExponent(gaussian, moved) -
              gaussianExponent(gaussian, line.offset),
            along(moved) - along(line.offset),
          );
          if (random.uniform() < 0.7) line.accept(from, to);
        });
        const expected = along(line.offset);
        line.close(borders[0], borders.at(-1));
        expectSame(density(), expected);
      }
    }
  });
});
