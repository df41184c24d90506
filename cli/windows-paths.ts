import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { faultAt } from '../core/file-errors.ts';

const WILDCARD = /[*?]/;
/** Hidden files, and those by which Excel marks a workbook as open. */
const UNSEEN = /^(\.|~\$)/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function matchesOf(pattern: string): string[] {
  const [parent, name] = [dirname(pattern), basename(pattern)];
  // A root such as \\?\C:\ holds no wildcard.
  if (parent === pattern || !WILDCARD.test(pattern.replace(/^\\\\\?/, ''))) return [pattern];
  const source = name
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replaceAll('*', '.*');
  const wanted = new RegExp(`^${source}$`, 'iu');
  return matchesOf(parent).flatMap((folder) =>
    namesIn(folder)
      .filter((found) => wanted.test(found) && (!UNSEEN.test(found) || UNSEEN.test(name)))
      .map((found) => join(folder, found)),
  );
}

/** No name on Windows holds a quote. One arrives when "C:\My data\" is typed, with all that followed it. */
export function checkQuoting(path: string, platform = process.platform): void {
  if (platform === 'win32' && path.includes('"'))
    throw faultAt({ file: path }, 'Windows misreads a backslash before a closing quote. Leave it out.');
}

/** Windows' shells leave * and ? to the program. A pattern that matches nothing stays, and is reported as missing. */
export function expandWildcards(paths: string[], platform = process.platform): string[] {
  if (platform !== 'win32') return paths;
  return paths.flatMap((path) => {
    checkQuoting(path, platform);
    const matches = matchesOf(path);
    return matches.length ? matches : [path];
  });
}
