import { Command, CommanderError, type Option } from 'commander';
import type { CallOptions, DeskOptions } from '../core/desk/api.ts';
import { VERSION } from '../core/desk/version.ts';
import { CancelledError, InputError } from '../core/errors.ts';
import { sampleFolder } from '../workers/locations.ts';
import { createPool } from '../workers/pool.ts';
import { allocationFlags } from './allocation-flags.ts';
import { backtestCommand, backtestFlags } from './backtest.ts';
import {
  checkCommand,
  dataCommand,
  demoCommand,
  forecastCommand,
  importCommand,
  modelsCommand,
  settingsCommand,
  weightsCommand,
  type Invocation,
  type Outcome,
} from './commands.ts';
import {
  checkFlags,
  commonFlags,
  databaseFlag,
  detailFlags,
  importFlags,
  jsonFlag,
  modelFlags,
  outFlag,
  outputFlags,
  portFlag,
  previewFlag,
  resetFlag,
  runFlags,
  seedFlag,
  threadsFlag,
  type Flags,
} from './flags.ts';
import { flag } from './options.ts';
import { Refusal, refreshCommand, refreshFlags, routineFlags } from './refresh.ts';
import { backupCommand, exportPortfolioCommand, importPortfolioCommand, restoreCommand } from './storage.ts';
import type { Terminal } from './terminal.ts';

/** These start threads for the usual chains before they read the database. */
const SAMPLING_COMMANDS = ['forecast', 'weights', 'refresh', 'backtest'];
const USUAL_CHAINS = 4;

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

function watcher(terminal: Terminal): Invocation['watched'] {
  return async <Result>(call: (options: CallOptions) => Promise<Result>) => {
    const controller = new AbortController();
    const cancel = () => controller.abort();
    for (const signal of STOP_SIGNALS) process.once(signal, cancel);
    try {
      return await call({ signal: controller.signal, onProgress: (progress) => terminal.progress(progress) });
    } finally {
      for (const signal of STOP_SIGNALS) process.off(signal, cancel);
    }
  };
}

function buildProgram(terminal: Terminal, overrides: Partial<DeskOptions>): Command {
  const program = new Command('mrsv')
    .description('Covariance forecasts and minimum-variance weights from daily and intraday market data.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
    });

  function declare(syntax: string, description: string, options: Option[]): Command {
    const command = program.command(syntax).description(description);
    for (const option of options) command.addOption(option);
    return command;
  }

  const onDesk = (run: (invocation: Invocation) => Promise<Outcome>, database?: string) =>
    async function (this: Command) {
      const flags = this.opts<Flags>();
      const ready = SAMPLING_COMMANDS.includes(this.name()) ? USUAL_CHAINS : 0;
      const runner = createPool({ threads: flags.threads, ready });
      const machine = { threads: flags.threads };
      let desk: Invocation['desk'] | undefined;
      try {
        const { openDesk } = await import('../core/desk/desk.ts');
        desk = openDesk({ database: database ?? flags.db, runner, machine, sampleFolder, ...overrides });
        const outcome = await run({ desk, flags, files: this.args, watched: watcher(terminal) });
        terminal.print(flags.json ? JSON.stringify(outcome.json) : outcome.text);
        terminal.warn(outcome.warnings ?? []);
        if (outcome.refusal) throw outcome.refusal;
      } finally {
        desk?.close();
        await runner.close();
      }
    };

  const fitFlags = [...modelFlags, ...runFlags, ...importFlags, ...commonFlags];
  declare('import <files...>', 'add prices, returns, realized measures, rates, holdings or groups', [
    previewFlag,
    threadsFlag,
    ...importFlags,
    ...commonFlags,
  ]).action(onDesk(importCommand));
  declare('data', 'show the stored data', commonFlags).action(onDesk(dataCommand));
  declare('check', 'check the stored data, and apply or undo fixes', [...checkFlags, ...commonFlags]).action(
    onDesk(checkCommand),
  );
  declare('models', 'list the models', commonFlags).action(onDesk(modelsCommand, ':memory:'));
  declare('forecast [files...]', 'import any files, then bring the forecast up to date', [
    ...detailFlags,
    ...fitFlags,
  ]).action(onDesk(forecastCommand));
  declare('weights [files...]', 'do as forecast does, then give the weights', [
    ...allocationFlags,
    ...outputFlags,
    ...fitFlags,
  ]).action(onDesk(weightsCommand));
  declare('refresh', "import the watched folder's new files, refresh, and rewrite the workbook", [
    ...refreshFlags,
    threadsFlag,
    ...commonFlags,
  ]).action(onDesk(refreshCommand));
  const unshared = ['--model', '--horizon', '--chains', '--draws', '--burn-in', '--cold'];
  declare('backtest [files...]', 'show how each model would have forecast your data', [
    ...backtestFlags,
    ...allocationFlags,
    ...fitFlags.filter(({ long = '' }) => !unshared.includes(long)),
  ]).action(onDesk(backtestCommand));
  declare('settings', 'show the settings that a portfolio keeps, or change them', [
    ...modelFlags,
    ...allocationFlags,
    ...routineFlags,
    resetFlag,
    ...commonFlags,
  ]).action(onDesk(settingsCommand));
  declare('backup <file>', 'copy the whole database to one checked file', [databaseFlag, jsonFlag]).action(
    onDesk(backupCommand),
  );
  declare('restore <file>', 'put a backup in place of the database, which is kept', [
    databaseFlag,
    jsonFlag,
  ]).action(async (file: string, flags: Flags) => {
    const { json, text } = await restoreCommand(file, flags);
    terminal.print(flags.json ? JSON.stringify(json) : text);
  });
  declare(
    'export-portfolio <file>',
    'write a portfolio as one file for another workstation',
    commonFlags,
  ).action(onDesk(exportPortfolioCommand));
  declare('import-portfolio <file>', 'add the portfolio in such a file', [
    databaseFlag,
    flag('--portfolio <name>', 'its new name (default: the one in the file)'),
    jsonFlag,
  ]).action(onDesk(importPortfolioCommand));
  declare('demo', 'fit the simulated sample and write demo-weights.xlsx', [
    outFlag,
    seedFlag,
    threadsFlag,
    jsonFlag,
  ]).action(onDesk(demoCommand, ':memory:'));
  declare('serve', 'serve the app to a browser on this computer', [
    portFlag,
    threadsFlag,
    databaseFlag,
  ]).action(async (flags: Flags) => (await import('./serve.ts')).serve(flags));
  return program;
}

/** Runs one command and returns its exit status: 0 done, 1 failed, 2 bad input or usage, or a Refusal's. */
export async function runProgram(
  args: string[],
  terminal: Terminal,
  overrides: Partial<DeskOptions> = {},
): Promise<number> {
  try {
    await buildProgram(terminal, overrides).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof CancelledError)
      terminal.note(
        `Cancelled. ${args[0] === 'backtest' ? 'Run it again to go on from here.' : 'Nothing was stored.'}`,
      );
    else if (error instanceof Error)
      terminal.note(`Error: ${(process.env.MRSV_DEBUG && error.stack) || error.message}`);
    else terminal.note(`Error: ${String(error)}`);
    if (error instanceof Refusal) return error.status;
    return error instanceof InputError ? 2 : 1;
  }
}
