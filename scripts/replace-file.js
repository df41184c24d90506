import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const IN_USE = ['EACCES', 'EPERM', 'EBUSY'];
const TRIES = 40;

/** Whole or not at all, since another command may be starting from the same file. */
export async function replaceFile(path, contents) {
  const draft = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents);
  for (let tries = 1; ; tries++) {
    try {
      return renameSync(draft, path);
    } catch (error) {
      // Windows refuses for as long as that command, or antivirus software, is reading either file.
      if (tries < TRIES && IN_USE.includes(error.code)) await sleep(100);
      else {
        rmSync(draft, { force: true });
        throw error;
      }
    }
  }
}
