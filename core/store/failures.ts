export const codeOf = (error: unknown) => String((error as NodeJS.ErrnoException | undefined)?.code);

export const isDamage = (error: unknown) => /^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error));

const STANDS = 'The change was not stored, and the last good forecast stands.';

const EXPLANATIONS: [code: RegExp, text: string][] = [
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, `the disk is full. ${STANDS} Free some space and try again.`],
  [
    /^SQLITE_(BUSY|LOCKED|PROTOCOL)/,
    `the database is busy: another program is holding it. ${STANDS} Let that program finish, or close it, and try again.`,
  ],
  [
    /^SQLITE_(NOTADB|CORRUPT)/,
    'the database is damaged. Nothing was changed, and the last good forecast stands in the files already exported. Close MRSV Desk and put a backup in its place with "mrsv restore".',
  ],
  [
    /^SQLITE_(IOERR|READONLY|CANTOPEN)/,
    `the disk would not read or write the database. ${STANDS} Check that the disk is connected, writable and not full.`,
  ],
];

/** Says in plain words what the database's failure means. Any other error comes back as it is. */
export function explainStoreError(error: unknown, file: string): unknown {
  const explanation = EXPLANATIONS.find(([code]) => code.test(codeOf(error)));
  return explanation ? new Error(`${file}: ${explanation[1]}`, { cause: error }) : error;
}
