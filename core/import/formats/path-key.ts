import { posix, win32 } from 'node:path';

/** The same for every spelling of a path. Windows ignores case, and takes either slash. */
export function pathKey(path: string, platform = process.platform): string {
  return platform === 'win32' ? win32.resolve(path).toLowerCase() : posix.resolve(path);
}
