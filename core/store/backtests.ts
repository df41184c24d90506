import type { FinishedDay, Journal, Marks } from '../backtest/journal.ts';
import { startsLeg } from '../backtest/schedule.ts';
import { pack, unpack } from './codec.ts';
import { type Database, selectValue, write } from './database.ts';

/** Of each portfolio: more than the largest backtest has. */
const RUNS_KEPT = 40;

/** A run is one model with one set of assets and settings. */
export function openJournal(db: Database, portfolio: number, key: string, marks: Marks): Journal {
  const run = write(db, () => {
    const id = db
      .prepare(
        `INSERT INTO runs (portfolio, key, last_use) VALUES (?, ?, (SELECT coalesce(max(last_use), 0) + 1 FROM runs))
         ON CONFLICT DO UPDATE SET last_use = excluded.last_use RETURNING id`,
      )
      .pluck()
      .get(portfolio, key);
    db.prepare(
      `DELETE FROM runs WHERE id IN
         (SELECT id FROM runs WHERE portfolio = ? ORDER BY last_use DESC LIMIT -1 OFFSET ${RUNS_KEPT})`,
    ).run(portfolio);
    return id;
  });

  return {
    load() {
      const rows = db
        .prepare<[unknown], { day: number; mark: string; forecast: Buffer }>(
          'SELECT day, mark, forecast FROM run_days WHERE run = ?',
        )
        .iterate(run);
      const days = new Map<number, FinishedDay>();
      for (const { day, mark, forecast } of rows) {
        const intact = mark === marks.days.get(day) && (unpack(forecast) as FinishedDay | undefined);
        if (intact) days.set(day, intact);
      }
      return days;
    },
    memoryFor(day) {
      const sql = 'SELECT memory FROM run_memories WHERE run = ? AND day = ? AND mark = ?';
      const bytes = selectValue<Buffer>(db, sql, run, day, marks.history[day - 1]);
      return bytes && unpack(bytes);
    },
    save: (from, days, memory) =>
      write(db, () => {
        const next = from + days.length;
        const insert = db.prepare(
          'INSERT OR REPLACE INTO run_days (run, day, mark, forecast) VALUES (?, ?, ?, ?)',
        );
        days.forEach((day, n) => insert.run(run, from + n, marks.days.get(from + n), pack(day)));
        db.prepare('DELETE FROM run_memories WHERE run = ? AND day BETWEEN ? AND ?').run(run, from, next);
        if (startsLeg(next) || memory === undefined || memory === null) return;
        db.prepare('INSERT INTO run_memories (run, day, mark, memory) VALUES (?, ?, ?, ?)').run(
          run,
          next,
          marks.history[next - 1],
          pack(memory),
        );
      }),
  };
}

export function saveBacktest(db: Database, portfolio: number, report: object): void {
  db.prepare('INSERT OR REPLACE INTO backtests (portfolio, report) VALUES (?, ?)').run(
    portfolio,
    pack(report),
  );
}

/** The portfolio's last finished backtest, or undefined. */
export function loadBacktest(db: Database, portfolio: string): unknown {
  const sql = 'SELECT report FROM backtests JOIN portfolios ON id = portfolio WHERE name = ?';
  const bytes = selectValue<Buffer>(db, sql, portfolio);
  return bytes && unpack(bytes);
}
