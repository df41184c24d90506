import { Command as Program, CommanderError } from 'commander';
import type { Desk, DeskOptions } from '../core/desk/api.ts';
import { VERSION } from '../core/desk/version.ts';
import { CancelledError, InputError } from '../core/errors.ts';
import { sampleFolder } from '../workers/locations.ts';
import { createPool } from '../workers/pool.ts';
import type { Command, Invocation, Outcome } from './command.ts';
import type { commonFlags, threadsFlag } from './flags.ts';
import { checkNoneTakenByNpm } from './npm-flags.ts';
import { COMMANDS } from './registry.ts';
import type { Terminal } from './terminal.ts';
import { expandWildcards } from './windows-paths.ts';

const USUAL_CHAINS = 4;
/** SIGBREAK is Ctrl+Break on Windows. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGBREAK'] as const;

function watcher(desk: Desk, terminal: Terminal): Invocation['watched'] {
  return async (name, input) => {
    const controller = new AbortController();
    const onProgress = terminal.progress.bind(terminal);
    const cancel = () => controller.abort();
    for (const signal of STOP_SIGNALS) process.once(signal, cancel);
    try {
      return await desk.call(name, input, { signal: controller.signal, onProgress });
    } finally {
      for (const signal of STOP_SIGNALS) process.off(signal, cancel);
    }
  };
}

/** The command's arguments, and those of its flags that concern every command. */
type Given = Pick<Invocation<(typeof threadsFlag | (typeof commonFlags)[number])[]>, 'files' | 'flags'>;

async function execute(
  command: Command,
  { files, flags }: Given,
  terminal: Terminal,
  overrides: Partial<DeskOptions>,
): Promise<number> {
  async function show(outcome: Outcome | void): Promise<number> {
    if (!outcome) return 0;
    const { json, text } = outcome;
    if (flags.json && typeof json === 'function')
      await terminal.printPieces((json as () => Iterable<string>)());
    else terminal.print(flags.json ? JSON.stringify(json) : text);
    terminal.warn(outcome.warnings ?? []);
    if (outcome.refusal) terminal.note(`Error: ${outcome.refusal.message}`);
    return outcome.refusal?.status ?? 0;
  }
  if ('runWithoutDesk' in command) return show(await command.runWithoutDesk({ files, flags }));
  const { threads } = flags;
  const runner = createPool({ threads, ready: command.samples ? USUAL_CHAINS : 0 });
  let desk: Desk | undefined;
  try {
    const { openDesk } = await import('../core/desk/desk.ts');
    const database = command.inMemory ? ':memory:' : flags.db;
    desk = openDesk({ database, runner, machine: { threads }, sampleFolder, ...overrides });
    return await show(await command.run({ desk, flags, files, watched: watcher(desk, terminal) }));
  } finally {
    desk?.close();
    await runner.close();
  }
}

/** Runs one command and returns its exit status: 0 done, 1 failed, 2 bad input or usage, or a refusal's. */
export async function runProgram(
  args: string[],
  terminal: Terminal,
  overrides: Partial<DeskOptions> = {},
): Promise<number> {
  const program = new Program('mrsv')
    .description('Covariance forecasts and minimum-variance weights from daily and intraday market data.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
    });

  let status = 0;
  let running: Command | undefined;
  for (const command of COMMANDS) {
    const declared = program.command(command.syntax).description(command.description);
    for (const flag of command.flags) declared.addOption(flag);
    declared.action(async () => {
      running = command;
      const takesMany = declared.registeredArguments.some(({ variadic }) => variadic);
      const files = takesMany ? expandWildcards(declared.args) : declared.args;
      status = await execute(command, { files, flags: declared.opts() }, terminal, overrides);
    });
  }
  try {
    checkNoneTakenByNpm(COMMANDS.find(({ syntax }) => syntax.split(' ')[0] === args[0])?.flags ?? []);
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof CancelledError)
      terminal.note(`Cancelled. ${running?.whenCancelled ?? 'Nothing was stored.'}`);
    else if (error instanceof Error)
      terminal.note(`Error: ${(process.env.MRSV_DEBUG && error.stack) || error.message}`);
    else terminal.note(`Error: ${String(error)}`);
    return error instanceof InputError ? 2 : 1;
  }
}
