import type { Progress } from '../core/tasks.ts';
import { durationRange } from '../core/format.ts';

export interface Stream {
  /** Gives false if the text had to be queued, and then calls `written` once it has gone or failed. */
  write(text: string, written?: (error?: Error | null) => void): unknown;
  isTTY?: boolean;
}

const LOG_GAP_MS = 5000;
const CLEAR_LINE = '\r\x1b[K';

/** Results go to standard output. Progress, warnings and errors go to standard error. */
export class Terminal {
  readonly stdout: Stream;
  readonly stderr: Stream;
  private shownProgress = '';
  private logged?: { stage: string; tenth: number | undefined; time: number };
  private readonly warned = new Set<string>();

  constructor(stdout: Stream, stderr: Stream) {
    this.stdout = stdout;
    this.stderr = stderr;
  }

  print(text: string): void {
    this.clearProgress();
    this.stdout.write(`${text}\n`);
  }

  /** Waits for a slow reader, so that the pieces do not pile up in memory. */
  async printPieces(pieces: Iterable<string>): Promise<void> {
    this.clearProgress();
    for (const piece of pieces) {
      const error = await new Promise((resolve) => {
        if (this.stdout.write(piece, resolve) !== false) resolve(null);
      });
      if (error) return;
    }
    this.stdout.write('\n');
  }

  note(text: string): void {
    this.clearProgress();
    this.stderr.write(`${text}\n`);
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) {
      if (!this.warned.has(warning)) this.note(`Warning: ${warning}`);
      this.warned.add(warning);
    }
  }

  /** A terminal gets one line that updates. A log gets few. */
  progress({ stage, done, secondsLeft, mostSecondsLeft, expected, warnings = [] }: Progress): void {
    this.warn(warnings);
    if (expected) this.note(`Estimated time: ${durationRange(expected.least, expected.most)}.`);
    const left = secondsLeft === undefined ? '' : `, ${durationRange(secondsLeft, mostSecondsLeft)} left`;
    if (!this.stderr.isTTY && !this.isWorthLogging(stage, left ? Math.floor(10 * done) : undefined)) return;
    const share = `${stage} ${Math.floor(100 * done)}%${left}`;
    const line = this.stderr.isTTY ? CLEAR_LINE + share : `${left ? share : stage}\n`;
    if (line !== this.shownProgress) this.stderr.write(line);
    this.shownProgress = line;
  }

  /** Each stage, and each tenth of a job that knows how long it has left unless they come in quick succession. */
  private isWorthLogging(stage: string, tenth: number | undefined): boolean {
    const { logged } = this;
    const time = performance.now();
    if (stage === logged?.stage && (tenth === logged.tenth || time - logged.time < LOG_GAP_MS)) return false;
    this.logged = { stage, tenth, time };
    return true;
  }

  private clearProgress(): void {
    if (this.shownProgress && this.stderr.isTTY) this.stderr.write(CLEAR_LINE);
    this.shownProgress = '';
  }
}
