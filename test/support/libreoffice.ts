import { execFile, spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, it } from 'vitest';

const program = process.env.MRSV_SOFFICE ?? 'soffice';

/** A suite that needs LibreOffice. Without it, it is skipped with a notice, or fails when CI=true. */
export function describeWithLibreOffice(name: string, body: () => void): void {
  const notice = `"${name}" needs LibreOffice. Install it, or set MRSV_SOFFICE to its soffice program.`;
  describe(name, () => {
    if (spawnSync(program, ['--version']).status === 0) return body();
    if (process.env.CI === 'true') return it('finds LibreOffice', () => Promise.reject(new Error(notice)));
    process.stderr.write(`Skipped: ${notice}\n`);
    it.skip(notice, () => {});
  });
}

/** Has LibreOffice open each workbook and save what it understood, under `folder`. Returns the copies. */
export async function resave(workbooks: string[], folder: string): Promise<string[]> {
  // A profile of its own keeps clear of a LibreOffice that is already running.
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
  const copies = join(folder, 'copies');
  await promisify(execFile)(program, [
    profile,
    '--headless',
    '--convert-to',
    'xlsx',
    '--outdir',
    copies,
    ...workbooks,
  ]);
  return workbooks.map((workbook) => join(copies, basename(workbook)));
}
