import { readBooks } from '../support/books.ts';
import { filesOf } from './books.ts';
import { report, shared, timeCommand } from './context.ts';

/** The default over 750 days of 100 stocks. */
export default function booksBacktest(native) {
  const { database, history } = filesOf(readBooks(shared)['us-100'].assets);
  const flags = ['--models', 'mrsv-plus', '--days', '750', '--threads', '2', '--no-matrices'];
  const { milliseconds, megabytes } = timeCommand('backtest', history, '--db', database, ...flags);
  report('750 days of 100 assets', milliseconds, native, `${megabytes.toFixed(0)} MB`);
}
