import type { Sampler } from '../../../mcmc/chain.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';
import { drawMeasurement, drawReturnKinds } from './asset-parameters.ts';
import { BookParts } from './book-parts.ts';
import { OwnLevels, shiftBookLevel } from './levels.ts';
import { OwnParts } from './own-parts.ts';
import type { Position } from './position.ts';

/** `onOwnParts` is called in each sweep just after those are drawn, when every path is in its place. */
export function samplerOf(position: Position, proposals: Proposals, onOwnParts?: () => void): Sampler {
  const [own, book] = [new OwnParts(position, proposals), new BookParts(position, proposals)];
  const levels = new OwnLevels(position, proposals);
  return {
    sweep(number) {
      own.draw(number);
      onOwnParts?.();
      levels.draw(number);
      book.draw(number);
      drawReturnKinds(position, proposals.random);
      drawMeasurement(position, proposals);
      shiftBookLevel(position, proposals.random);
    },
  };
}
