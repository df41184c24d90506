import { command } from '../command.ts';
import { databaseFlag, threadsFlag } from '../flags.ts';
import { between, flag } from '../options.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

export const serveCommand = command({
  syntax: 'serve',
  description: 'serve the app to a browser on this computer',
  flags: [
    flag('--port <n>', 'port on 127.0.0.1 (default: any free one)', between(0, 65535)),
    threadsFlag,
    databaseFlag,
  ],
  // The desk has a thread of its own, so that a fit does not hold up the server.
  async runWithoutDesk({ flags }) {
    const { loadPage } = await import('../../host/page.ts');
    const { startHost } = await import('../../host/loopback/server.ts');
    const { startDeskThread } = await import('../../workers/desk-thread.ts');
    const page = loadPage();
    const desk = startDeskThread({ database: flags.db, threads: flags.threads });
    try {
      // A database that will not open should fail here, not in the browser.
      await desk.call('portfolios', {});
      const host = await startHost(desk, page, flags.port);
      const stopped = new Promise((resolve) => STOP_SIGNALS.forEach((signal) => process.on(signal, resolve)));
      process.stderr.write('Open this address in a browser on this computer. Ctrl+C stops MRSV Desk.\n');
      process.stdout.write(`${host.address}\n`);
      await stopped;
      await host.close();
    } finally {
      await desk.close();
    }
  },
});
