import { expect, it } from 'vitest';
import { Terminal } from '../../cli/terminal.ts';
import { CancelledError } from '../../core/errors.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { commandLine } from './fixtures.ts';

/** The real models, stopped at their first task. */
function stoppedAtFirstTask(machine) {
  const tasks = [];
  const runner = {
    async run(task, input, options) {
      if (!/chain|stretch|blend/.test(task.name)) return inlineRunner.run(task, input, options);
      tasks.push(task.name);
      throw new CancelledError();
    },
  };
  return { tasks, ...commandLine({ runner, machine, forecasterFor: undefined }) };
}

it.each(['forecast', 'weights', 'backtest'])(
  '%s refuses what would not fit, before any work',
  async (command) => {
    const { mrsv, json, pair, tasks } = stoppedAtFirstTask({ memory: 1e8 });
    const { status, out, err } = await mrsv(command, ...pair(0, 120));
    expect([status, out, tasks]).toEqual([2, '', []]);
    expect(err).toMatch(/needs about \d+ MB of memory, and this computer can give 100 MB/);
    expect((await json('data')).dates).toEqual([]);
  },
);

it('still gives a stored forecast when a new one would not fit', async () => {
  const machine = { memory: 8e9 };
  const { mrsv, json, pair } = commandLine({ machine, forecasterFor: undefined });
  await json('forecast', '--model', 'ewma', ...pair(0, 120));
  machine.memory = 1e8;
  expect((await mrsv('forecast', '--model', 'ewma', '--cold')).status).toBe(2);
  expect((await json('forecast', '--model', 'ewma')).start).toBe('cached');
});

it.each([
  ['forecast', '--model', 'mrsv-plus'],
  ['forecast', '--model', 'crsv'],
  ['backtest', '--models', 'mrsv'],
])('%s %s %s writes its time to a log before it samples, if it is long', async (command, ...flags) => {
  const { mrsv, pair } = stoppedAtFirstTask({ memory: 8e9 });
  const logOf = async (burnIn) =>
    (await mrsv(command, ...pair(0, 120), ...flags, '--burn-in', burnIn, '--draws', '10')).err;
  expect(await logOf('1000000')).toMatch(
    /Estimated time: [\d.]+ (s|min|h) to [\d.]+ (s|min|h)\.\n(.*\n)*Cancelled/,
  );
  expect(await logOf('10')).not.toMatch(/Estimated/);
});

it('shows the time to the next check and to the cap', () => {
  let shown = '';
  const terminal = new Terminal({ write() {} }, { isTTY: true, write: (text) => (shown = text) });
  terminal.progress({ stage: 'Sampling', done: 0.5, secondsLeft: 20, mostSecondsLeft: 180 });
  expect(shown).toMatch(/Sampling 50%, 20 s to 3 min left$/);
  terminal.progress({ stage: 'Sampling', done: 0.6, secondsLeft: 20, mostSecondsLeft: 20 });
  expect(shown).toMatch(/Sampling 60%, about 20 s left$/);
});
