import { listed } from '../../format.ts';
import { quote } from '../../file-errors.ts';
import type { Table } from '../table.ts';

/** The cells of `text` that another encoding would read differently. The signs in an amount do not matter. */
export function foreignCells(text: string, separator: string): string[] {
  const cells = text.split(/[\r\n"]/).flatMap((line) => line.split(separator));
  return [...new Set(cells.filter((cell) => /[^\p{ASCII}€£\xa0]/u.test(cell)).map((cell) => cell.trim()))];
}

/** A warning for each encoding that was guessed, unless all that it gave are names that the portfolio has. */
export function encodingWarnings(tables: Table[], knownAssets: string[]): string[] {
  const isNew = (cell: string) => !cell.split(':').every((name) => knownAssets.includes(name));
  const guesses = tables.flatMap(({ file, guess }) => {
    const example = guess?.cells.find(isNew);
    return guess && example ? { file, encoding: guess.encoding, example } : [];
  });
  return [...new Set(guesses.map(({ encoding }) => encoding))].map((encoding) => {
    const alike = guesses.filter((each) => each.encoding === encoding);
    return (
      `${listed(alike.map(({ file }) => file))}: the encoding was guessed to be ${encoding}, which gives ${quote(alike[0].example)}. ` +
      'If that is wrong, give --encoding (such as windows-1250, gbk or big5), or save as "CSV UTF-8".'
    );
  });
}
