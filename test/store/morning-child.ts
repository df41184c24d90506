// One morning in a process of its own: DATABASE WORKBOOK FILES... It prints each phase as it begins, and each
// step: a statement, a report of progress or a file operation. It kills itself at the step named by KILL_AT.
import { readSync, writeSync } from 'node:fs';
import files from 'node:fs/promises';
import Sqlite from 'better-sqlite3';
import { openDesk } from '../../core/desk/desk.ts';
import { modelFor } from '../../core/models/registry.ts';
import { inlineRunner } from '../../core/tasks.ts';

const [database, workbook, ...paths] = process.argv.slice(2);
let [phase, steps] = ['opening', 0];

function step() {
  if (`${phase} ${steps++}` === process.env.KILL_AT) process.kill(process.pid, 'SIGKILL');
}

function enter(next) {
  writeSync(1, `${JSON.stringify({ phase: next, at: performance.now(), stepsBefore: steps })}\n`);
  [phase, steps] = [next, 0];
  if (next === process.env.WAIT_AT) readSync(0, Buffer.alloc(1));
}

const statement = Object.getPrototypeOf(new Sqlite(':memory:').prepare('SELECT 1'));
const { run } = statement;
statement.run = function (...values) {
  const result = run.apply(this, values);
  step();
  return result;
};

const { open, rename } = files;
files.rename = (...names) => (step(), rename(...names).then(step));
files.open = async (...given) => {
  const handle = await open(...given);
  handle.writeFile = async (bytes) => {
    for (const half of [bytes.subarray(0, bytes.length >> 1), bytes.subarray(bytes.length >> 1)]) {
      step();
      await handle.write(half);
    }
  };
  return handle;
};

async function forecasterFor(id) {
  const model = await modelFor(id);
  return { ...model, forecast: (...given) => model.forecast(...given).finally(() => enter('save')) };
}

async function morning() {
  enter('opening');
  const { call, close } = openDesk({ database, runner: inlineRunner, forecasterFor });
  enter('import');
  await call('import', { paths });
  enter('fit');
  await call('forecast', {}, { onProgress: step });
  enter('export');
  await call('export', { path: workbook, uncertainty: false });
  enter('closing');
  close();
}

void morning();
