import { type Engine, type Kernels, kernelsOf, SHARED_KERNELS } from './kernels.ts';

/** The places on a board. ROUND counts the calls that have been posted. */
export const [ROUND, UNFINISHED, BROKEN, COUNT, KERNEL, SCRATCH, SCRATCH_BYTES, VALUES] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];

/** Then each span has four places. */
export const [FROM, TO, IS_OPEN, ANSWER] = [0, 1, 2, 3];
export const placeOfSpan = (span: number) => VALUES + 3 + 4 * span;

/** In place of a round. */
export const DISMISSED = -1;

/** One of `size` threads at a board. Member 0 is the team's own. */
export interface Seat {
  board: Int32Array;
  member: number;
  size: number;
}

/** All that one more thread needs to work for a team. */
export type Briefing = Seat & Engine;

/**
 * Takes every span that is still open. The call cannot change while a span is taken, so it is read only then.
 * Each member starts in a stretch of its own: cores that work on nearby days fight over their cache lines.
 */
export function takeSpans({ board, member, size }: Seat, kernels: Kernels): void {
  const count = Atomics.load(board, COUNT);
  const first = Math.floor((count * member) / size);
  for (let n = 0; n < count; n++) {
    const span = placeOfSpan((first + n) % count);
    if (Atomics.exchange(board, span + IS_OPEN, 0) === 0) continue;
    try {
      board[span + ANSWER] = kernels[SHARED_KERNELS[board[KERNEL]]](
        board[span + FROM],
        board[span + TO],
        board[SCRATCH] + member * board[SCRATCH_BYTES],
        board[VALUES],
        board[VALUES + 1],
        board[VALUES + 2],
      );
    } catch (error) {
      Atomics.store(board, BROKEN, 1);
      throw error;
    } finally {
      if (Atomics.sub(board, UNFINISHED, 1) === 1) Atomics.notify(board, UNFINISHED);
    }
  }
}

/** A lent thread's whole life. */
export function serveTeam(briefing: Briefing): void {
  const kernels = kernelsOf(briefing);
  for (let round; (round = Atomics.load(briefing.board, ROUND)) !== DISMISSED;) {
    takeSpans(briefing, kernels);
    Atomics.wait(briefing.board, ROUND, round);
  }
}
