import readExcelFile from 'read-excel-file/node';

const letters = (k) => (k < 26 ? '' : letters(Math.floor(k / 26) - 1)) + String.fromCharCode(65 + (k % 26));

/** Rows below these repeat the ones above, or are warnings, whose number varies. */
const LAST_ROW = {
  weights: { About: 28 },
  backtest: { Daily: 4, Weights: 4 },
};

/** A backtest's first column holds models in the order of their scores, which is data. */
function isLabel(book, sheet, row, column) {
  if (book === 'backtest') return row === 1 || (sheet === 'About' && column === 0);
  return row === 1 || column === 0 || (sheet === 'Trades' && row === 4);
}

/** Notes and warnings are sentences, which may be reworded or come and go. */
const isNote = (value) => typeof value === 'string' && /\s.*\.$/s.test(value);

const kindOf = (value) => (value instanceof Date ? 'date' : typeof value);

/** The sheets in order, and for each filled cell its text as `label: TEXT`, or else the kind of its value. */
export async function layoutOf(book, file) {
  const sheets = await readExcelFile(file, { trim: false });
  const cells = sheets.flatMap(({ sheet, data }) =>
    data.slice(0, LAST_ROW[book][sheet]).flatMap((values, i) =>
      values.flatMap((value, k) => {
        if (value === null || (isNote(value) && (sheet !== 'About' || k === 0))) return [];
        const label = typeof value === 'string' && isLabel(book, sheet, i + 1, k);
        return [[`${sheet}!${letters(k)}${i + 1}`, label ? `label: ${value}` : kindOf(value)]];
      }),
    ),
  );
  return { sheets: sheets.map(({ sheet }) => sheet), cells: Object.fromEntries(cells) };
}

export const headerOf = (text, separator) => text.split(/\r?\n/)[0].split(separator);
