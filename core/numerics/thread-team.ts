import {
  ANSWER,
  BROKEN,
  CLOSED,
  COUNT,
  IS_OPEN,
  KERNEL,
  ROUND,
  type SharedKernel,
  sharedKernel,
  type SharedValues,
  slotOfSpan,
  takeSpans,
  type TeamMember,
  UNFINISHED,
} from './team-queue.ts';
import type { KernelRuntime } from './kernels.ts';
import { SHARED_KERNELS } from './kernels-bindings.ts';
import { kernels, newSeries, runtime } from './workspace.ts';

/** Days `from` up to but not including `to`. */
export interface Span {
  from: number;
  to: number;
}

/** Threads that would otherwise stand idle. `start` runs `serveTeam` on one of them. */
export interface SpareThreads {
  count: number;
  start(member: TeamMember & KernelRuntime): void;
}

/** An area of this many bytes for each member of a team. */
export interface Scratch {
  address: number;
  bytes: number;
}

const MOST_SPANS = 256;

/**
 * Shares spans of days between this thread and any spare ones, which work in this thread's memory.
 * It never waits for a thread that has not taken a span, and no result depends on who took which.
 */
export class ThreadTeam {
  readonly size: number;
  private readonly queue = new Int32Array(new SharedArrayBuffer(4 * slotOfSpan(MOST_SPANS)));

  constructor(spare?: SpareThreads) {
    this.size = 1 + (spare?.count ?? 0);
    for (let member = 1; member < this.size; member++)
      spare?.start({ ...runtime, queue: this.queue, member, size: this.size });
  }

  newScratch(doubles: number): Scratch {
    const each = 8 * Math.ceil(doubles / 8);
    return { address: newSeries(each * this.size).byteOffset, bytes: 8 * each };
  }

  /** The kernel's answer for each span. No span may write a day that another uses. */
  run<Kernel extends SharedKernel>(
    kernel: Kernel,
    spans: Span[],
    scratch: Scratch,
    ...values: SharedValues<Kernel>
  ): boolean[] {
    if (this.size === 1 || spans.length === 1) {
      return spans.map(
        ({ from, to }) => sharedKernel(kernels, kernel)(from, to, scratch.address, ...values) !== 0,
      );
    }
    const { queue, size } = this;
    const batch = spans.slice(0, MOST_SPANS);
    queue.set([SHARED_KERNELS.indexOf(kernel), scratch.address, scratch.bytes, ...values], KERNEL);
    Atomics.store(queue, COUNT, batch.length);
    Atomics.store(queue, UNFINISHED, batch.length);
    batch.forEach(({ from, to }, n) => {
      queue.set([from, to], slotOfSpan(n));
      Atomics.store(queue, slotOfSpan(n) + IS_OPEN, 1);
    });
    Atomics.store(queue, ROUND, (queue[ROUND] + 1) % 2 ** 30);
    Atomics.notify(queue, ROUND);
    takeSpans({ queue, member: 0, size }, kernels);
    for (let left; (left = Atomics.load(queue, UNFINISHED)) > 0;) Atomics.wait(queue, UNFINISHED, left);
    if (Atomics.load(queue, BROKEN)) throw new Error('A thread failed while it shared a chain.');
    const answers = batch.map((_, n) => queue[slotOfSpan(n) + ANSWER] !== 0);
    const rest = spans.slice(MOST_SPANS);
    return rest.length > 0 ? [...answers, ...this.run(kernel, rest, scratch, ...values)] : answers;
  }

  /** Ends the spare threads. */
  close(): void {
    Atomics.store(this.queue, ROUND, CLOSED);
    Atomics.notify(this.queue, ROUND);
  }
}

export const singleThread = new ThreadTeam();

/** The days cut every `length`, counting from `origin`. */
export function spansOf(from: number, to: number, length: number, origin = from): Span[] {
  const spans: Span[] = [];
  for (let start = origin; start < to; start += length) {
    spans.push({ from: Math.max(start, from), to: Math.min(start + length, to) });
  }
  return spans;
}
