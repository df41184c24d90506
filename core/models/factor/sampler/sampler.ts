import type { Sampler } from '../../../mcmc/chain.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';
import { drawMeasurement, drawReturnKinds, shiftLevels } from './asset-parameters.ts';
import { BookParts } from './book-parts.ts';
import { OwnParts } from './own-parts.ts';
import type { Position } from './position.ts';

/** `onOwnParts` is called in each sweep at the one point where every path is in its place. */
export function samplerOf(position: Position, proposals: Proposals, onOwnParts?: () => void): Sampler {
  const [own, book] = [new OwnParts(position, proposals), new BookParts(position, proposals)];
  return {
    sweep(number) {
      own.draw(number);
      onOwnParts?.();
      const change = book.draw();
      drawReturnKinds(position, proposals.random);
      drawMeasurement(position, proposals);
      shiftLevels(position, change, proposals.random);
    },
  };
}
