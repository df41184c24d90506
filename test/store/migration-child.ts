// Opens DATABASE, prints each step of its migration, and kills itself after step number KILL_AT.
import { writeSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { openDatabase } from '../../core/store/database.ts';

const [database, killAt] = process.argv.slice(2);
let steps = 0;

const stepping = (work, nameOf) =>
  function (...given) {
    const result = work.apply(this, given);
    writeSync(1, `${nameOf(this, ...given)}\n`);
    if (String(steps++) === killAt) process.kill(process.pid, 'SIGKILL');
    return result;
  };

const statement = Object.getPrototypeOf(new Sqlite(':memory:').prepare('SELECT 1'));
statement.run = stepping(statement.run, ({ source }) => source);
for (const name of ['exec', 'pragma']) Sqlite.prototype[name] = stepping(Sqlite.prototype[name], () => name);
const register = Sqlite.prototype.function;
Sqlite.prototype.function = function (name, convert) {
  return register.call(
    this,
    name,
    { varargs: true },
    stepping(convert, () => 'row'),
  );
};

openDatabase(database).close();
