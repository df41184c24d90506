import { loadPage } from '../host/page.ts';
import { startDeskThread } from '../workers/desk-thread.ts';
import { startHost } from '../host/loopback/server.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Serves the app to a browser, and resolves once it has been told to stop and has cleaned up. */
export async function serve(options: { db?: string; port?: number; threads?: number }): Promise<void> {
  const page = loadPage();
  const desk = startDeskThread({ database: options.db, threads: options.threads });
  try {
    // A database that will not open should fail here, not in the browser.
    await desk.call('portfolios', {});
    const host = await startHost(desk, page, options.port);
    const stopped = new Promise((resolve) => STOP_SIGNALS.forEach((signal) => process.on(signal, resolve)));
    process.stderr.write('Open this address in a browser on this computer. Ctrl+C stops MRSV Desk.\n');
    process.stdout.write(`${host.address}\n`);
    await stopped;
    await host.close();
  } finally {
    await desk.close();
  }
}
