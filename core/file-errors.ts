import { InputError } from './errors.ts';

export interface Place {
  file: string;
  /** As an editor or a spreadsheet numbers it, from 1. */
  row?: number;
  column?: string | number;
}

export function describePlace({ file, row, column }: Place): string {
  return [file, row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');
}

export function faultAt(place: Place, causeAndCure: string): InputError {
  return new InputError(`${describePlace(place)}: ${causeAndCure}`);
}

/** A user's text, cut short and with control characters escaped, fit for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** Turns a system error that the user can cure into an InputError. Any other comes back as it is. */
export function explainSystemError(error: unknown, file: string, causes: Record<string, string>): unknown {
  const cause = causes[(error as NodeJS.ErrnoException).code ?? ''];
  return cause ? faultAt({ file }, cause) : error;
}
