import type { Cell } from '../table.ts';
import type { DecimalMark } from '../options.ts';

/** How a cell was written. A form with a mark also counts the decimals, or has 0 for too many to write again. */
const [BLANK, TEXT, NATIVE, WHOLE, POINT, COMMA] = [0, 1, 2, 3, 16, 32];
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const SCIENTIFIC = /^-?\d\.\d+e[-+]?\d{1,2}$/i;

/** A column's different cells in the order met, the first row of each, and for each row which it has. */
export interface Distinct {
  cells: Cell[];
  firsts: number[];
  codes: Uint32Array;
}

/** One column of a table in nine bytes a cell: plain numbers as numbers, and each other text once. */
export class CellColumn {
  length = 0;
  /** The different cells that are not plain numbers. */
  readonly texts: string[] = [];
  private values = new Float64Array(8);
  private forms = new Uint8Array(8);
  private codes: Map<string, number> | undefined;
  private surveyed: Distinct | undefined;

  push(cell: Cell | undefined): void {
    if (this.length === this.values.length) this.grow();
    const k = this.length++;
    if (cell == null) return;
    if (typeof cell === 'number') return this.set(k, NATIVE, cell);
    if (this.pack(k, cell)) return;
    let code = (this.codes ??= new Map<string, number>()).get(cell);
    if (code === undefined) {
      // A slice would keep alive the whole chunk of the file that it was cut from.
      const copy = ` ${cell}`.slice(1);
      this.codes.set(copy, (code = this.texts.push(copy) - 1));
    }
    this.set(k, TEXT, code);
  }

  at(k: number): Cell {
    const [form, value] = [this.forms[k], this.values[k]];
    if (form === BLANK) return null;
    if (form === TEXT) return this.texts[value];
    if (form === NATIVE) return value;
    if (form === WHOLE) return String(value);
    const decimals = form % POINT;
    // Exactly three decimals could be taken for thousands, which the cell as written could not.
    const text = decimals ? value.toFixed(decimals) : String(value).replace(/\.\d{3}$/, '$&0');
    return form >= COMMA ? text.replace('.', ',') : text;
  }

  /** The cell's place in `texts`, or -1. */
  textAt(k: number): number {
    return this.forms[k] === TEXT ? this.values[k] : -1;
  }

  /** Whether the cell is a number in plain digits. */
  isPlain(k: number): boolean {
    return this.forms[k] > TEXT;
  }

  /** The cell's value under this decimal mark, NaN if it is blank, or Infinity if its text must be read. */
  plainAt(k: number, mark: DecimalMark | undefined): number {
    const form = this.forms[k];
    if (form === BLANK) return NaN;
    const fits = form < POINT ? form !== TEXT : mark === (form < COMMA ? 'point' : 'comma');
    return fits ? this.values[k] : Infinity;
  }

  distinct(): Distinct {
    if (this.surveyed?.codes.length === this.length) return this.surveyed;
    const found: Distinct = { cells: [], firsts: [], codes: new Uint32Array(this.length) };
    const ofText = new Int32Array(this.texts.length + 1).fill(-1);
    const ofNumber = new Map<number, number>();
    const add = (k: number) => (found.cells.push(this.at(k)), found.firsts.push(k) - 1);
    for (let k = 0; k < this.length; k++) {
      if (this.isPlain(k)) {
        let code = ofNumber.get(this.values[k]);
        if (code === undefined) ofNumber.set(this.values[k], (code = add(k)));
        found.codes[k] = code;
      } else {
        const text = this.textAt(k) + 1;
        if (ofText[text] < 0) ofText[text] = add(k);
        found.codes[k] = ofText[text];
      }
    }
    return (this.surveyed = found);
  }

  private set(k: number, form: number, value: number): void {
    this.forms[k] = form;
    this.values[k] = value;
  }

  /** False unless the text is a number that can be written again, as 0700 and 1,234.5 cannot. */
  private pack(k: number, text: string): boolean {
    const start = text.charCodeAt(0) === 45 ? 1 : 0;
    let whole = 0;
    let markAt = -1;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 48 && code <= 57) whole = whole * 10 + (code - 48);
      else if ((code === 46 || code === 44) && markAt < 0) markAt = at;
      else if ((code | 32) === 101 && SCIENTIFIC.test(text)) return (this.set(k, POINT, Number(text)), true);
      else return false;
    }
    const before = (markAt < 0 ? text.length : markAt) - start;
    if (!before || (before > 1 && text.charCodeAt(start) === 48) || before > EXACT_DIGITS) return false;
    const sign = start ? -1 : 1;
    if (markAt < 0) return (this.set(k, WHOLE, sign * whole), true);
    const decimals = text.length - 1 - markAt;
    if (!decimals) return false;
    const mark = text.charCodeAt(markAt) === 46 ? POINT : COMMA;
    if (before + decimals > EXACT_DIGITS)
      this.set(k, mark, Number(mark === POINT ? text : text.replace(',', '.')));
    else this.set(k, mark + decimals, (sign * whole) / POWERS_OF_TEN[decimals]);
    return true;
  }

  private grow(): void {
    const [values, forms] = [new Float64Array(2 * this.length), new Uint8Array(2 * this.length)];
    values.set(this.values);
    forms.set(this.forms);
    [this.values, this.forms] = [values, forms];
  }
}
