import type { KernelRuntime } from './kernels.ts';
import { type Kernels, kernelsOf, SHARED_KERNELS } from './kernels-bindings.ts';

export type SharedKernel = (typeof SHARED_KERNELS)[number];

/** What a shared kernel takes after its span and scratch area. */
export type SharedValues<Kernel extends SharedKernel> =
  Parameters<Kernels[Kernel]> extends [number, number, number, ...infer Values extends number[]]
    ? Values
    : never;

/** Untyped, since a queue holds plain numbers. `ThreadTeam.run` has checked them. */
export const sharedKernel = (kernels: Kernels, name: SharedKernel) =>
  kernels[name] as (...values: number[]) => number;

/** The slots of a queue. ROUND counts the calls that have been posted. */
export const [ROUND, UNFINISHED, BROKEN, COUNT, KERNEL, SCRATCH, SCRATCH_BYTES, VALUES] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];

/** Then each span has four slots. */
export const [FROM, TO, IS_OPEN, ANSWER] = [0, 1, 2, 3];
export const slotOfSpan = (span: number) => VALUES + 3 + 4 * span;

/** In place of a round. */
export const CLOSED = -1;

/** One of a team's `size` threads. Member 0 is the team's own. */
export interface TeamMember {
  queue: Int32Array;
  member: number;
  size: number;
}

/**
 * Takes every span that is still open. The call cannot change while a span is taken, so it is read only then.
 * Each member starts in a stretch of its own: cores that work on nearby days fight over their cache lines.
 */
export function takeSpans({ queue, member, size }: TeamMember, kernels: Kernels): void {
  const count = Atomics.load(queue, COUNT);
  const first = Math.floor((count * member) / size);
  for (let n = 0; n < count; n++) {
    const span = slotOfSpan((first + n) % count);
    if (Atomics.exchange(queue, span + IS_OPEN, 0) === 0) continue;
    try {
      queue[span + ANSWER] = sharedKernel(kernels, SHARED_KERNELS[queue[KERNEL]])(
        queue[span + FROM],
        queue[span + TO],
        queue[SCRATCH] + member * queue[SCRATCH_BYTES],
        queue[VALUES],
        queue[VALUES + 1],
        queue[VALUES + 2],
      );
    } catch (error) {
      Atomics.store(queue, BROKEN, 1);
      throw error;
    } finally {
      if (Atomics.sub(queue, UNFINISHED, 1) === 1) Atomics.notify(queue, UNFINISHED);
    }
  }
}

/** A spare thread's whole life. */
export function serveTeam(member: TeamMember & KernelRuntime): void {
  const kernels = kernelsOf(member);
  for (let round; (round = Atomics.load(member.queue, ROUND)) !== CLOSED;) {
    takeSpans(member, kernels);
    Atomics.wait(member.queue, ROUND, round);
  }
}
