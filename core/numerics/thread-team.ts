import {
  ANSWER,
  type Briefing,
  BROKEN,
  COUNT,
  DISMISSED,
  IS_OPEN,
  KERNEL,
  placeOfSpan,
  ROUND,
  takeSpans,
  UNFINISHED,
} from './team-queue.ts';
import { SHARED_KERNELS, type SharedKernel } from './kernels.ts';
import { engine, kernels, newSeries } from './workspace.ts';

/** Days `from` up to but not including `to`. */
export interface Span {
  from: number;
  to: number;
}

/** Threads that would otherwise stand idle. `start` runs `serveTeam` on one of them. */
export interface SpareThreads {
  count: number;
  start(briefing: Briefing): void;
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
  private readonly board = new Int32Array(new SharedArrayBuffer(4 * placeOfSpan(MOST_SPANS)));

  constructor(spare?: SpareThreads) {
    this.size = 1 + (spare?.count ?? 0);
    for (let member = 1; member < this.size; member++)
      spare?.start({ ...engine, board: this.board, member, size: this.size });
  }

  newScratch(doubles: number): Scratch {
    const each = 8 * Math.ceil(doubles / 8);
    return { address: newSeries(each * this.size).byteOffset, bytes: 8 * each };
  }

  /** The kernel's answer for each span. No span may write a day that another uses. */
  run(kernel: SharedKernel, spans: Span[], scratch: Scratch, ...values: number[]): boolean[] {
    if (this.size === 1 || spans.length === 1) {
      return spans.map(({ from, to }) => kernels[kernel](from, to, scratch.address, ...values) !== 0);
    }
    const { board, size } = this;
    const batch = spans.slice(0, MOST_SPANS);
    board.set([SHARED_KERNELS.indexOf(kernel), scratch.address, scratch.bytes, ...values], KERNEL);
    Atomics.store(board, COUNT, batch.length);
    Atomics.store(board, UNFINISHED, batch.length);
    batch.forEach(({ from, to }, n) => {
      board.set([from, to], placeOfSpan(n));
      Atomics.store(board, placeOfSpan(n) + IS_OPEN, 1);
    });
    Atomics.store(board, ROUND, (board[ROUND] + 1) % 2 ** 30);
    Atomics.notify(board, ROUND);
    takeSpans({ board, member: 0, size }, kernels);
    for (let left; (left = Atomics.load(board, UNFINISHED)) > 0;) Atomics.wait(board, UNFINISHED, left);
    if (Atomics.load(board, BROKEN)) throw new Error('A thread failed while it shared a chain.');
    const answers = batch.map((_, n) => board[placeOfSpan(n) + ANSWER] !== 0);
    const rest = spans.slice(MOST_SPANS);
    return rest.length > 0 ? [...answers, ...this.run(kernel, rest, scratch, ...values)] : answers;
  }

  /** Ends the spare threads. */
  dismiss(): void {
    Atomics.store(this.board, ROUND, DISMISSED);
    Atomics.notify(this.board, ROUND);
  }
}

export const alone = new ThreadTeam();

/** The days cut every `length`, counting from `origin`. */
export function spansOf(from: number, to: number, length: number, origin = from): Span[] {
  const spans: Span[] = [];
  for (let start = origin; start < to; start += length) {
    spans.push({ from: Math.max(start, from), to: Math.min(start + length, to) });
  }
  return spans;
}
