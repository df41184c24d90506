import { type Engine, type Kernels, kernelsOf, SHARED_KERNELS } from './kernels.ts';

/** The places on a board. From SPANS on, each span has three: from, to, and the kernel's answer. */
export const [UNCLAIMED, UNFINISHED, BROKEN, KERNEL, SCRATCH, SCRATCH_BYTES, VALUES] = [0, 1, 2, 3, 4, 5, 6];
export const SPANS = VALUES + 3;

/** In place of the count of unclaimed spans. */
export const DISMISSED = -1;

/** All that one more thread needs to work for a crew. Member 0 is the crew's own thread. */
export interface Briefing extends Engine {
  board: Int32Array;
  member: number;
}

/** Takes spans until none is left. The board cannot change while one is taken, so it is read only then. */
export function takeSpans(board: Int32Array, kernels: Kernels, member: number): void {
  for (let left; (left = Atomics.load(board, UNCLAIMED)) > 0;) {
    if (Atomics.compareExchange(board, UNCLAIMED, left, left - 1) !== left) continue;
    const span = SPANS + 3 * (left - 1);
    try {
      board[span + 2] = kernels[SHARED_KERNELS[board[KERNEL]]](
        board[span],
        board[span + 1],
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
export function serveCrew({ board, member, ...engine }: Briefing): void {
  const kernels = kernelsOf(engine);
  while (Atomics.load(board, UNCLAIMED) !== DISMISSED) {
    takeSpans(board, kernels, member);
    Atomics.wait(board, UNCLAIMED, 0);
  }
}
