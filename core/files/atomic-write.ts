import { randomUUID } from 'node:crypto';
import { access, constants, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { explainSystemError, faultAt } from './file-errors.ts';

const NO_FOLDER = 'its folder does not exist. Create the folder, or choose another.';
const LOCKED = 'it is read-only or open in another program. Close it there, or choose another name.';
const CAUSES = {
  ENOENT: NO_FOLDER,
  ENOTDIR: NO_FOLDER,
  EACCES: LOCKED,
  EPERM: LOCKED,
  EBUSY: LOCKED,
  EROFS: LOCKED,
};

/** Throws an InputError if `file` plainly cannot be written. Returns the permissions of a file already there. */
export async function checkWritable(file: string): Promise<number | undefined> {
  const existing = await stat(file).catch(() => undefined);
  if (existing && !existing.isFile())
    throw faultAt({ file }, 'this is not an ordinary file. Choose another name.');
  await access(existing ? file : dirname(file), constants.W_OK).catch((error: unknown) => {
    throw explainSystemError(error, file, CAUSES);
  });
  return existing?.mode;
}

/** Whoever reads `file` finds the old content or the new, never a part. */
export async function writeAtomically(file: string, content: Uint8Array | string): Promise<void> {
  const mode = await checkWritable(file);
  const target = await realpath(file).catch(() => file);
  const draft = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    const handle = await open(draft, 'wx', mode);
    try {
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
