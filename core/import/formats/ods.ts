import { Parser } from 'saxen';
import { faultAt } from '../../file-errors.ts';
import { SECOND } from '../cells/date-text.ts';
import { MAX_CELLS, MAX_COLUMNS, MAX_UNPACKED_BYTES } from '../limits.ts';
import { tooLarge } from './bytes.ts';
import { clockText } from './local-stamps.ts';
import type { Sheet } from './sheets.ts';
import { unzip, type ZipEntry } from './unzip.ts';

type Attributes = Record<string, string | undefined>;

const CELL = /^table:(covered-)?table-cell$/;
/** Comments, drawings and cached copies of other files have text and tables of their own. */
const ASIDE = /^(office:annotation|draw:|table:(shapes|dde-links|tracked-changes)$)/;
const SPACE = /^text:(s|tab|line-break|p)$/;
/** A row takes far more memory than a cell, and this is as many as a spreadsheet has. */
const MAX_ROWS = 2 ** 20;

const repeats = (text: string | undefined) => Math.max(1, Math.floor(Number(text)) || 1);

function timeOf(duration: string): string {
  const [, hours, minutes, seconds] = /^PT(\d+)H(\d+)M([\d.]+)S$/.exec(duration) ?? [];
  const time = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  return time < 86_400 ? clockText(Math.round(time * SECOND)) : duration;
}

/** A cell's stored value, which does not depend on how it is shown. */
function valueOf(cell: Attributes, text: string): unknown {
  if (cell['calcext:value-type'] === 'error') return null;
  switch (cell['office:value-type']) {
    case 'float':
    case 'currency':
      return Number(cell['office:value']);
    case 'percentage':
      return { fraction: Number(cell['office:value']) };
    case 'date':
      return cell['office:date-value']?.replace(/T00:00:00$/, '');
    case 'time':
      return timeOf(cell['office:time-value'] ?? '');
    default:
      return text.trim() || null;
  }
}

/** Builds the sheets from the tags of content.xml. Runs of equal cells and rows are stored there as counts. */
class SheetBuilder {
  readonly sheets: Sheet[] = [];
  private readonly file: string;
  private readonly hiddenStyles = new Set<string | undefined>();
  private style: string | undefined;
  private rows: unknown[][] = [];
  private row: unknown[] = [];
  private rowRepeats = 1;
  private at = { row: 0, column: 0 };
  private cell: Attributes | undefined;
  private text = '';
  private asideDepth = 0;
  /** Over all the sheets, since a few bytes can repeat a cell without end. */
  private spent = { cells: 0, characters: 0 };

  constructor(file: string) {
    this.file = file;
  }

  open(tag: string, attributes: () => Attributes, decode: (text: string) => string): void {
    if (this.asideDepth || ASIDE.test(tag)) this.asideDepth++;
    else if (CELL.test(tag)) [this.cell, this.text] = [attributes(), ''];
    else if (SPACE.test(tag)) this.text += ' ';
    else if (tag === 'table:table-row') {
      [this.row, this.at.column] = [[], 0];
      this.rowRepeats = repeats(attributes()['table:number-rows-repeated']);
    } else if (tag === 'table:table') {
      const { 'table:name': name = '', 'table:style-name': style } = attributes();
      [this.rows, this.at.row] = [[], 0];
      this.sheets.push({ name: decode(name), isHidden: this.hiddenStyles.has(style), values: this.rows });
    } else if (tag === 'style:style') this.style = attributes()['style:name'];
    else if (tag === 'style:table-properties' && attributes()['table:display'] === 'false')
      this.hiddenStyles.add(this.style);
  }

  addText(text: string): void {
    if (this.cell && !this.asideDepth) this.text += text;
  }

  close(tag: string): void {
    if (this.asideDepth) this.asideDepth--;
    else if (this.cell && CELL.test(tag)) this.closeCell(this.cell);
    else if (tag === 'table:table-row') this.closeRow();
  }

  private closeCell(cell: Attributes): void {
    const value = valueOf(cell, this.text);
    const from = this.at.column;
    this.at.column += repeats(cell['table:number-columns-repeated']);
    this.cell = undefined;
    if (cell['table:formula'] && !cell['office:value-type'] && !this.text) {
      const cure = 'Open the workbook in a spreadsheet and save it again.';
      throw faultAt(
        { file: this.file, row: this.at.row + 1, column: from + 1 },
        `the formula has never been calculated. ${cure}`,
      );
    }
    if (value == null) return;
    if (this.at.column > MAX_COLUMNS) throw this.tooVast();
    if (typeof value === 'string')
      this.spent.characters += value.length * (this.at.column - from) * this.rowRepeats;
    while (this.row.length < this.at.column) this.row.push(this.row.length < from ? null : value);
  }

  private closeRow(): void {
    const from = this.at.row;
    this.at.row += this.rowRepeats;
    if (!this.row.length) return;
    this.spent.cells += (this.at.row - this.rows.length) * this.row.length;
    if (this.at.row > MAX_ROWS || this.spent.cells > MAX_CELLS) throw this.tooVast();
    if (this.spent.characters > MAX_UNPACKED_BYTES)
      throw tooLarge(this.file, 'the unpacked workbook', MAX_UNPACKED_BYTES);
    while (this.rows.length < this.at.row) this.rows.push(this.rows.length < from ? [] : this.row);
  }

  private tooVast(): Error {
    const limits = `${MAX_CELLS} cells, ${MAX_ROWS} rows or ${MAX_COLUMNS} columns`;
    const cure = 'Clear any stray cells far from the table, or save it as CSV.';
    return faultAt({ file: this.file }, `the sheets span over ${limits}. ${cure}`);
  }
}

/** The sheets of an OpenDocument spreadsheet, whose cells are in the entry `content`. */
export function readOds(file: string, bytes: Buffer, content: ZipEntry): Sheet[] {
  if (content.size > MAX_UNPACKED_BYTES) throw tooLarge(file, 'the unpacked workbook', MAX_UNPACKED_BYTES);
  const xml = unzip(file, bytes, [content])[0].toString();
  if (!xml.includes('<office:spreadsheet')) {
    const cure = 'Save the table as an .ods or .xlsx workbook without a password.';
    throw faultAt({ file }, `this OpenDocument file is no spreadsheet, or has a password. ${cure}`);
  }
  const builder = new SheetBuilder(file);
  const parser = new Parser();
  parser.on('openTag', (tag, attributes, decode) => builder.open(tag, attributes, decode));
  parser.on('text', (text, decode) => builder.addText(decode(text)));
  parser.on('closeTag', (tag) => builder.close(tag));
  parser.parse(xml);
  return builder.sheets;
}
