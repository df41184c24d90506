import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { app } from 'electron';
import { assemble, type Assembled } from '../assemble.ts';
import { exitWhenFlushed, ignoreClosedOutput } from '../output.ts';
import { runChecks, type Begin } from './checks.ts';
import { optionsOf, USAGE } from './options.ts';
import { startReport, type Say } from './report.ts';

const [PASSED, FAILED, BAD_USAGE] = [0, 1, 2];
const CLOSING_MS = 5000;

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Rejects on whatever would otherwise hang, open a dialog, or end the program with status 0. */
function mishap(seconds: number): Promise<never> {
  return new Promise((_, reject) => {
    const fail = (reason: string) => reject(new Error(reason));
    setTimeout(fail, 1000 * seconds, `The self-test did not finish within ${seconds} s.`);
    process.on('uncaughtException', reject).on('unhandledRejection', reject);
    app.on('render-process-gone', (_event, _contents, { reason }) =>
      fail(`The page's process ended (${reason}).`),
    );
    app.on('before-quit', (event) => {
      event.preventDefault();
      fail('The self-test was interrupted.');
    });
  });
}

/** The profile is a new one, so the user's is not touched, nor is the lock of a window that is open. */
function useScratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-self-test-'));
  app.setPath('userData', folder);
  app.setPath('sessionData', folder);
  app.on('quit', () => {
    try {
      rmSync(folder, { recursive: true, force: true });
    } catch {
      // Windows does not delete the files that Chromium still holds.
    }
  });
  return folder;
}

async function test(say: Say, seconds: number): Promise<number> {
  let current = 'Start';
  let over = false;
  let assembled: Assembled | undefined;
  const begin: Begin = (name) => {
    // A check that outlives the deadline must not go on to report.
    if (over) throw new Error('The self-test is over.');
    current = name;
    return (finding) => over || say(`ok      ${name}: ${finding}`);
  };
  async function check(): Promise<void> {
    const folder = useScratchFolder();
    const open = () => (assembled = assemble({ database: join(folder, 'desk.sqlite'), hidden: true }));
    await app.whenReady();
    await runChecks(begin, open, folder);
  }
  try {
    await Promise.race([mishap(seconds), check()]);
    say('The self-test passed.');
    return PASSED;
  } catch (error) {
    over = true;
    say(`FAILED  ${current}: ${messageOf(error)}`);
    say('The self-test failed.');
    await Promise.race([assembled?.close(), pause(CLOSING_MS)]);
    return FAILED;
  }
}

/** Must start before the app is ready. It always ends the program. */
export async function runSelfTest(args: string[]): Promise<void> {
  app.dock?.hide();
  ignoreClosedOutput();
  let status = BAD_USAGE;
  try {
    const { reportFile, seconds } = optionsOf(args);
    status = await test(startReport(reportFile), seconds);
  } catch (error) {
    process.stderr.write(`Error: ${messageOf(error)}\n${USAGE}\n`);
  }
  await exitWhenFlushed(status);
}
