import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, it } from 'vitest';

const folder = resolve(process.env.MRSV_SHARED ?? join(import.meta.dirname, '../../../shared'));

/** A path among the market data and reference results that are kept outside the project. */
export function sharedPath(...parts: string[]): string {
  return join(folder, ...parts);
}

/** A suite that needs those files. Without them it is skipped with a notice, or fails when CI=true. */
export function describeWithShared(name: string, body: () => void): void {
  if (existsSync(sharedPath('data'))) {
    describe(name, body);
    return;
  }
  const notice = `"${name}" needs the reference data in ${folder}. Set MRSV_SHARED to where it is.`;
  describe(name, () => {
    if (process.env.CI === 'true') {
      it('finds the reference data', () => {
        throw new Error(notice);
      });
    } else {
      process.stderr.write(`Skipped: ${notice}\n`);
      it.skip(notice, () => {});
    }
  });
}
