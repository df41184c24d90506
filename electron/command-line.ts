import { app } from 'electron';
import { runProgram } from '../cli/program.ts';
import { Terminal } from '../cli/terminal.ts';
import { exitWhenFlushed, ignoreClosedOutput } from './output.ts';

const INTERRUPTED = 130;

/** `mrsv` in the main process, with no window: a release cannot be made to run as plain Node. */
export async function runCommandLine(args: string[]): Promise<void> {
  app.dock?.hide();
  app.disableHardwareAcceleration();
  // Electron turns Ctrl+C into a quit, which would end with status 0 and skip the command's own clean-up.
  app.on('before-quit', (event) => {
    event.preventDefault();
    if (!process.emit('SIGINT', 'SIGINT')) app.exit(INTERRUPTED);
  });
  ignoreClosedOutput();
  await exitWhenFlushed(await runProgram(args, new Terminal(process.stdout, process.stderr)));
}
