import type { CallOptions } from '../../core/desk/api.ts';
import { CancelledError } from '../../core/errors.ts';
import { messageOf } from '../format.ts';
import type { Notice, Snapshot } from './snapshot.ts';
import { timeLeftEstimator } from './time-left.ts';

/** The app's state, and the one line of work that the progress bar shows. */
export class Store {
  snapshot: Snapshot = {
    started: false,
    view: 'today',
    theme: 'system',
    decimalMark: 'system',
    portfolios: [],
    portfolio: null,
    revision: 0,
    pendingImport: null,
    dialog: null,
    activity: null,
    notices: [],
  };
  readonly #listeners = new Set<() => void>();
  #queue: Promise<unknown> = Promise.resolve();

  subscribe = (listener: () => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  notify = (notice: Notice) =>
    this.set({ notices: [...this.snapshot.notices.filter(({ text }) => text !== notice.text), notice] });

  dismiss = (notice: Notice) =>
    this.set({ notices: this.snapshot.notices.filter((kept) => kept !== notice) });

  fail = (error: unknown) =>
    this.notify(
      error instanceof CancelledError
        ? { tone: 'info', text: 'Cancelled. What was stored before is kept.' }
        : { tone: 'error', text: messageOf(error) },
    );

  /**
   * Runs `work` in its turn under the progress bar. `watch()` gives a long call its options, and turns on Cancel.
   * It never rejects: a failure leaves a notice and gives undefined. `work` must not wait for another `run`.
   */
  run = <Result>(label: string, work: (watch: () => CallOptions) => Promise<Result>) => {
    const turn = this.#queue.then(async () => {
      this.set({ activity: { label }, notices: [] });
      try {
        return await work(() => this.#watch(label));
      } catch (error) {
        this.fail(error);
        return undefined;
      } finally {
        this.set({ activity: null });
      }
    });
    this.#queue = turn;
    return turn;
  };

  protected set(changes: Partial<Snapshot>): void {
    this.snapshot = { ...this.snapshot, ...changes };
    for (const listener of this.#listeners) listener();
  }

  #watch(label: string): CallOptions {
    const controller = new AbortController();
    const cancel = () => controller.abort();
    const estimate = timeLeftEstimator();
    this.set({ activity: { label, cancel } });
    return {
      signal: controller.signal,
      onProgress: (progress) => {
        const { activity } = this.snapshot;
        if (activity?.cancel !== cancel) return;
        const { stage, done, mostSecondsLeft, warnings = activity.warnings } = progress;
        // A long job's estimate stands until the job says better, since a guess from its first moments is worse.
        const expected =
          progress.secondsLeft === undefined ? (progress.expected ?? activity.expected) : undefined;
        const time = { secondsLeft: estimate(progress), mostSecondsLeft, expected };
        this.set({ activity: { label: stage, done, ...time, warnings, cancel } });
      },
    };
  }
}
