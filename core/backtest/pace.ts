import type { Progress } from '../tasks.ts';

interface Work {
  left: number;
  done: number;
  milliseconds: number;
}

/**
 * Progress by time rather than by days, since one day can cost a thousand of another. Work is counted in
 * expected cost, which each model's measured pace corrects.
 */
export class Pace {
  private readonly work = new Map<string, Work>();
  private readonly started = performance.now();

  plan(model: string, cost: number): void {
    this.work.set(model, { done: 0, milliseconds: 0, ...this.work.get(model), left: cost });
  }

  record(model: string, cost: number, milliseconds: number): void {
    const work = this.work.get(model);
    if (!work) return;
    work.left = Math.max(work.left - cost, 0);
    work.done += cost;
    work.milliseconds += milliseconds;
  }

  progress(): Progress {
    const all = [...this.work.values()];
    const total = (part: (work: Work) => number) => all.reduce((sum, work) => sum + part(work), 0);
    const spent = total(({ milliseconds }) => milliseconds);
    if (spent === 0) return { stage: 'Backtesting', done: 0 };
    const usual = spent / total(({ done }) => done);
    const left = total(({ left, done, milliseconds }) => left * (done > 0 ? milliseconds / done : usual));
    const secondsLeft = ((performance.now() - this.started) / 1000) * (left / spent);
    return { stage: 'Backtesting', done: spent / (spent + left), secondsLeft };
  }
}
