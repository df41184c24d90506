import { randomUUID } from 'node:crypto';
import { access, constants, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { explainSystemError, faultAt } from './file-errors.ts';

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
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  ELOOP: 'it is a link that leads back to itself. Choose another name.',
};
const ANYONE_WRITES = 0o222;
const PERMISSIONS = 0o777;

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

/** Whoever reads `file` finds the old content or the new, never a part. */
export async function writeAtomically(file: string, content: Uint8Array | string): Promise<void> {
  const mode = await checkWritable(file);
  const target = await resolveLinks(file);
  const draft = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    const handle = await open(draft, 'wx', mode);
    try {
      // The umask would take a team's write permission away. Some shared drives have no permissions to set.
      if (mode !== undefined) await handle.chmod(mode).catch(() => {});
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw explainSystemError(error, file, CAUSES);
  }
}
