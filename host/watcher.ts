import { setTimeout as sleep } from 'node:timers/promises';
import type { Desk } from '../core/desk/api.ts';
import type { News } from './protocol.ts';

const PACE = { pollSeconds: 10, retrySeconds: 300, settleSeconds: 5 };

interface LastRun {
  mark?: string;
  /** After a failure, which a closed workbook or a reconnected drive may cure without any new file. */
  retryAt?: number;
  failure?: string;
}

/**
 * Runs each portfolio's routine at the start, and whenever its watched folder changes. It polls, since network
 * shares send no events, and only passes messages: the desk's thread reads the disk.
 */
export class Watcher {
  readonly #desk: Pick<Desk, 'call'>;
  readonly #tell: (news: News) => void;
  readonly #pace: typeof PACE;
  readonly #stopping = new AbortController();
  readonly #last = new Map<string, LastRun>();

  constructor(desk: Pick<Desk, 'call'>, tell: (news: News) => void, pace = PACE) {
    this.#desk = desk;
    this.#tell = (news) => this.#stopping.signal.aborted || tell(news);
    this.#pace = pace;
  }

  /** Resolves once stopped. */
  async run(): Promise<void> {
    const { signal } = this.#stopping;
    while (!signal.aborted) {
      await this.poll();
      await sleep(1000 * this.#pace.pollSeconds, undefined, { signal }).catch(() => {});
    }
  }

  stop(): void {
    this.#stopping.abort();
  }

  /** Portfolios take turns, since one fit uses every core. */
  async poll(): Promise<void> {
    const names = await this.#desk
      .call('portfolios', {})
      .catch((error: Error) => this.#fail('MRSV Desk', error));
    for (const { name } of names ?? []) await this.#visit(name);
  }

  async #visit(portfolio: string): Promise<void> {
    const { signal } = this.#stopping;
    const { settleSeconds } = this.#pace;
    const last = this.#last.get(portfolio);
    let mark: string | null = null;
    try {
      mark = await this.#desk.call('folderMark', { portfolio }, { signal });
      if (mark === null) return void this.#last.delete(portfolio);
      if (mark === last?.mark && Date.now() < (last.retryAt ?? Infinity)) return;
      const report = await this.#desk.call('runRoutine', { portfolio, settleSeconds }, { signal });
      const { status, message, files, warnings } = report;
      if (status === 'unsettled') return this.#fail(portfolio, { message });
      this.#last.set(portfolio, { mark });
      const imported = files.length
        ? `Imported ${files.length} ${files.length > 1 ? 'files' : 'file'}. `
        : '';
      const tone = status !== 'done' ? 'error' : warnings.length ? 'warning' : 'info';
      this.#tell({ portfolio, tone, message: imported + message, warnings });
    } catch (error) {
      this.#fail(portfolio, error as Error, mark ?? undefined);
    }
  }

  /** A failure is told once, however often it is met again with the same files. */
  #fail(portfolio: string, { message }: { message: string }, mark?: string): void {
    const last = this.#last.get(portfolio);
    this.#last.set(portfolio, {
      mark,
      failure: message,
      retryAt: Date.now() + 1000 * this.#pace.retrySeconds,
    });
    if (last?.failure !== message || last.mark !== mark)
      this.#tell({
        portfolio,
        tone: 'error',
        message: `The refresh did not finish. ${message}`,
        warnings: [],
      });
  }
}
