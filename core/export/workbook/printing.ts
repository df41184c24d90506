import { getCellAddress, sanitizeTextContent } from 'write-excel-file/utility';
import { sum } from '../../numerics/lists.ts';
import { printable } from '../printable.ts';
import type { Sheet } from './sheet.ts';

/** What an A4 page holds once shrunk as far as stays legible: digits across, and rows down. */
const PAGES = { portrait: { width: 160, rows: 75 }, landscape: { width: 210, rows: 55 } };
/** Excel refuses a header of over 255 characters, and each ampersand counts twice. */
const LONGEST_CAPTION = 110;

function pageSetup({ widths, rows }: Sheet, caption: string): string {
  const width = sum(widths);
  const orientation = width > PAGES.portrait.width ? 'landscape' : 'portrait';
  const across = Math.ceil(width / PAGES[orientation].width);
  const down = Math.ceil(rows.length / PAGES[orientation].rows);
  // An ampersand starts a code in a header.
  const title = printable(caption.slice(-LONGEST_CAPTION)).replaceAll('&', '&&');
  return (
    '<pageMargins left="0.5" right="0.5" top="0.75" bottom="0.7" header="0.35" footer="0.35"/>' +
    `<pageSetup paperSize="9" orientation="${orientation}" fitToWidth="${across}" fitToHeight="${down}"/>` +
    `<headerFooter><oddHeader>${sanitizeTextContent(`&L${title}`)}</oddHeader>` +
    '<oddFooter>&amp;L&amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>'
  );
}

function printTitles({ name, frozen }: Sheet, index: number): string {
  const lastColumn = () => getCellAddress(0, frozen.columns - 1).slice(0, -1);
  const ranges = [...(frozen.columns ? [`$A:$${lastColumn()}`] : []), `$1:$${frozen.rows}`];
  const formula = ranges.map((range) => `'${name.replaceAll("'", "''")}'!${range}`).join(',');
  return `<definedName name="_xlnm.Print_Titles" localSheetId="${index}">${sanitizeTextContent(formula)}</definedName>`;
}

/** Adds what the writer lacks: fitting to the page, repeated headings, and a caption on every page. */
export function printing(sheets: Sheet[], caption: string) {
  const fitToPage = '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>';
  const titles = `<definedNames>${sheets.map(printTitles).join('')}</definedNames>`;
  return {
    files: {
      transform: {
        'xl/worksheets/sheet{id}.xml': {
          transform: (xml: string, _: unknown, { sheetIndex }: { sheetIndex: number }) =>
            xml
              .replace(/<worksheet [^>]*>/, (tag) => tag + fitToPage)
              .replace('</worksheet>', (tag) => pageSetup(sheets[sheetIndex], caption) + tag),
        },
        'xl/workbook.xml': { transform: (xml: string) => xml.replace('<definedNames/>', () => titles) },
      },
    },
  };
}
