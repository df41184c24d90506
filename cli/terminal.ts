import type { Progress } from '../core/models/forecaster.ts';
import { duration } from '../core/format.ts';

export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
}

const CLEAR_LINE = '\r\x1b[K';

/** Results go to standard output. Progress, warnings and errors go to standard error. */
export class Terminal {
  readonly stdout: Stream;
  readonly stderr: Stream;
  private shownProgress = '';
  private loggedMark = '';
  private readonly warned = new Set<string>();

  constructor(stdout: Stream, stderr: Stream) {
    this.stdout = stdout;
    this.stderr = stderr;
  }

  print(text: string): void {
    this.clearProgress();
    this.stdout.write(`${text}\n`);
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
  progress({ stage, done, secondsLeft, warnings = [] }: Progress): void {
    this.warn(warnings);
    const left = secondsLeft === undefined ? '' : `, about ${duration(secondsLeft)} left`;
    // A log gets a line at each tenth of a job that knows how long it has left.
    const mark = `${stage} ${secondsLeft === undefined ? '' : Math.floor(10 * done)}`;
    if (!this.stderr.isTTY && mark === this.loggedMark) return;
    this.loggedMark = mark;
    const share = `${stage} ${Math.floor(100 * done)}%${left}`;
    const line = this.stderr.isTTY ? CLEAR_LINE + share : `${left ? share : stage}\n`;
    if (line !== this.shownProgress) this.stderr.write(line);
    this.shownProgress = line;
  }

  private clearProgress(): void {
    if (this.shownProgress && this.stderr.isTTY) this.stderr.write(CLEAR_LINE);
    this.shownProgress = '';
  }
}
