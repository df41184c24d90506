import { app } from 'electron';

const streams = () => [process.stdout, process.stderr];

/** A reader that stops early is no failure, and an uncaught error here would open a dialog. */
export function ignoreClosedOutput(): void {
  for (const stream of streams()) stream.on('error', () => {});
}

export async function exitWhenFlushed(status: number): Promise<void> {
  await Promise.all(streams().map((stream) => new Promise((resolve) => stream.write('', resolve))));
  app.exit(status);
}
