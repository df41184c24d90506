import { readdir, readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { explainSystemError, faultAt } from './file-errors.ts';

const MAX_FILE_MEGABYTES = 256;
const NOT_FOUND = 'there is no such file or folder. Check the path.';
const NOT_ALLOWED = 'you are not allowed to read it. Check its permissions.';
const CAUSES = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EBUSY: 'another program has locked it. Close it there.',
};

async function reading<Result>(file: string, action: Promise<Result>): Promise<Result> {
  return action.catch((error: unknown) => {
    throw explainSystemError(error, file, CAUSES);
  });
}

/** Each named file, and the tables directly inside each named folder, once. */
export async function listFiles(paths: readonly string[]): Promise<string[]> {
  const files = new Map<string, string>();
  for (const path of paths) {
    const isFolder = (await reading(path, stat(path))).isDirectory();
    for (const file of isFolder ? await tablesIn(path) : [path]) files.set(resolve(file), file);
  }
  return [...files.values()];
}

async function tablesIn(folder: string): Promise<string[]> {
  // Names that start with "." or "~" are hidden files, or a spreadsheet's locks.
  const names = (await reading(folder, readdir(folder))).filter((name) => /^[^.~].*\.[ct]sv$/i.test(name));
  if (!names.length) {
    throw faultAt({ file: folder }, 'this folder holds no .csv or .tsv file. Name the files themselves.');
  }
  return names.sort().map((name) => join(folder, name));
}

/** UTF-8, or UTF-16 with a byte-order mark. Code pages cannot be told apart, so they are refused. */
export async function readText(file: string): Promise<string> {
  const status = await reading(file, stat(file));
  if (!status.isFile())
    throw faultAt({ file }, 'this is not an ordinary file. Save the table as a CSV file.');
  if (status.size > MAX_FILE_MEGABYTES * 2 ** 20) {
    throw faultAt({ file }, `the file is over ${MAX_FILE_MEGABYTES} MB. Split it by date.`);
  }
  const bytes = await reading(file, readFile(file));
  const mark = bytes.toString('hex', 0, 2);
  const text = new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[mark] ?? 'utf-8').decode(bytes);
  if (text.includes('\0')) {
    throw faultAt(
      { file },
      'this is not CSV text. If it is a workbook or an archive, save the table as "CSV UTF-8".',
    );
  }
  const undecoded = text.indexOf('\uFFFD');
  if (undecoded >= 0) {
    const row = text.slice(0, undecoded).split(/\r\n?|\n/).length;
    throw faultAt({ file, row }, 'the text is not in UTF-8. Save the file as "CSV UTF-8".');
  }
  return text;
}
