import { InvalidArgumentError, Option } from 'commander';

export function decimal(text: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a plain number, such as 0.05.');
}

export function whole(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number that is not negative.');
}

/** An unset shell variable must not quietly select a default. */
export function filled(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError('It cannot be empty.');
}

export const list = (text: string) => text.split(',').map((name) => filled(name).trim().normalize());

export const flag = (
  syntax: string,
  help: string,
  parse: (text: string, earlier: never) => unknown = filled,
) => new Option(syntax, help).argParser((text, earlier) => parse(text, earlier as never));
