import { app } from 'electron';
import { runProgram } from '../cli/program.ts';
import { Terminal } from '../cli/terminal.ts';

const INTERRUPTED = 130;

const flushed = (stream: NodeJS.WriteStream) => new Promise((resolve) => stream.write('', resolve));

/** `mrsv` in the main process, with no window: a release cannot be made to run as plain Node. */
export async function runCommandLine(args: string[]): Promise<void> {
  app.dock?.hide();
  app.disableHardwareAcceleration();
  // Electron turns Ctrl+C into a quit, which would end with status 0 and skip the command's own clean-up.
  app.on('before-quit', (event) => {
    event.preventDefault();
    if (!process.emit('SIGINT', 'SIGINT')) app.exit(INTERRUPTED);
  });
  const streams = [process.stdout, process.stderr];
  // A reader that stops early is no failure, and an uncaught error here would open a dialog.
  for (const stream of streams) stream.on('error', () => {});
  const status = await runProgram(args, new Terminal(process.stdout, process.stderr));
  await Promise.all(streams.map(flushed));
  app.exit(status);
}
