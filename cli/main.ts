import { runProgram } from './program.ts';
import { Terminal } from './terminal.ts';

for (const stream of [process.stdout, process.stderr]) {
  // A reader that stops early, as `head` does, is no failure. Windows may call it EOF.
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'EOF') throw error;
  });
}

void runProgram(process.argv.slice(2), new Terminal(process.stdout, process.stderr)).then((status) => {
  process.exitCode = status;
});
