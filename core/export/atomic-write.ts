import { randomUUID } from 'node:crypto';
import {
  access,
  constants,
  type FileHandle,
  open,
  readdir,
  realpath,
  rename,
  rm,
  stat,
} from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { explainSystemError, faultAt } from '../file-errors.ts';
import { MS_A_DAY } from '../format.ts';

const NO_FOLDER = 'its folder does not exist. Create the folder, or choose another.';
const READ_ONLY = 'it is read-only. Allow writing to it, or choose another name.';
const READ_ONLY_FOLDER = 'its folder is read-only. Choose another folder.';
const LOCKED = 'it is read-only or open in another program. Close it there, or choose another name.';
const FULL = 'the disk is full, so nothing was written. Free some space, or choose another disk.';
const CAUSES = {
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
  EACCES: LOCKED,
  EPERM: LOCKED,
  EBUSY: LOCKED,
  EROFS: READ_ONLY_FOLDER,
  ENOSPC: FULL,
  EDQUOT: FULL,
  SQLITE_FULL: FULL,
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  ELOOP: 'it is a link that leads back to itself. Choose another name.',
};
const ANYONE_WRITES = 0o222;
const PERMISSIONS = 0o777;
const DRAFT_NAME = /^\.mrsv-[\da-f-]{36}\.tmp$/;
const ABANDONED_MILLISECONDS = MS_A_DAY;

const statIfThere = (path: string) => stat(path).catch(() => undefined);
const resolveLinks = (file: string) => realpath(file).catch(() => file);

/** Only Windows stops us replacing an open file. Elsewhere the spreadsheet's next save would undo the export. */
async function checkNotOpen(file: string, path: string): Promise<void> {
  const name = basename(path);
  for (const [program, lock] of [
    ['Excel', `~$${name}`],
    ['LibreOffice', `.~lock.${name}#`],
  ]) {
    if (await statIfThere(join(dirname(path), lock))) {
      throw faultAt(
        { file },
        `it is open in ${program}. Close it there, or choose another name. If nobody has it open, delete the hidden file "${lock}" beside it.`,
      );
    }
  }
}

/** Throws an InputError if `file` plainly cannot be written. Returns the permissions of a file already there. */
export async function checkWritable(file: string): Promise<number | undefined> {
  const target = await resolveLinks(file);
  const existing = await stat(target).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw explainSystemError(error, file, CAUSES);
  });
  if (existing && !existing.isFile()) {
    throw faultAt({ file }, 'this is not an ordinary file. Choose another name.');
  }
  async function checkAccess(path: string, readOnly: string): Promise<void> {
    await access(path, constants.W_OK).catch((error: unknown) => {
      throw explainSystemError(error, file, { ...CAUSES, EACCES: readOnly, EPERM: readOnly });
    });
  }
  await checkAccess(dirname(target), READ_ONLY_FOLDER);
  if (!existing) return undefined;
  // The system lets root write to anything, but the owner's wish still counts.
  if (!(existing.mode & ANYONE_WRITES)) throw faultAt({ file }, READ_ONLY);
  await checkAccess(target, READ_ONLY);
  for (const path of new Set([file, target])) await checkNotOpen(file, path);
  return existing.mode & PERMISSIONS;
}

/** A process that was killed while writing leaves its draft behind. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter((name) => DRAFT_NAME.test(name))) {
    const path = join(folder, name);
    if (Date.now() - (await stat(path)).mtimeMs > ABANDONED_MILLISECONDS) await rm(path);
  }
}

/** The codes with which Windows refuses a file that another program has open. */
export const HELD_BY_ANOTHER = /^(EACCES|EPERM|EBUSY)$/;

/** About four seconds in all. */
const PAUSES_MS = [20, 50, 100, 200, 400, 800, 800, 800, 800];

/** On Windows, antivirus software and the indexer hold a new file for a moment, and a reader holds the old one. */
export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!HELD_BY_ANOTHER.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await sleep(pause);
    }
  }
  return rename(from, to);
}

/** `fill` writes to an empty draft, by its handle or its path, which then takes the place of `file`. */
export async function replaceAtomically(
  file: string,
  fill: (draft: { handle: FileHandle; path: string }) => void | Promise<void>,
): Promise<void> {
  const mode = await checkWritable(file);
  const target = await resolveLinks(file);
  const draft = join(dirname(target), `.mrsv-${randomUUID()}.tmp`);
  await removeAbandonedDrafts(dirname(target)).catch(() => {});
  try {
    const handle = await open(draft, 'wx', mode);
    try {
      // The umask would take a team's write permission away. Some shared drives have no permissions to set.
      if (mode !== undefined) await handle.chmod(mode).catch(() => {});
      await fill({ handle, path: draft });
      await handle.sync();
    } finally {
      await handle.close();
    }
    await renameWhenFree(draft, target);
  } catch (error) {
    await rm(draft, { force: true, recursive: true, maxRetries: 5 }).catch(() => {});
    throw explainSystemError(error, file, CAUSES);
  }
}

/** Whoever reads `file` finds the old content or the new, never a part. */
export function writeAtomically(file: string, content: Uint8Array | string): Promise<void> {
  return replaceAtomically(file, ({ handle }) => handle.writeFile(content));
}
