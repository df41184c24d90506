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

/** For a flag that may be given many times. */
export const repeated =
  <Value>(parse: (text: string) => Value) =>
  (text: string, earlier: Value[] = []) => [...earlier, parse(text)];

export const between = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
};

/** An option that tells the compiler under which key commander keeps its value, and of what type. */
export type Flag<Key extends string = string, Value = unknown> = Option & { gives: [Key, Value] };

/** What commander collects for a list of flags. */
export type ValuesOf<Flags extends Flag[]> = {
  [Each in Flags[number] as Each['gives'][0]]?: Each['gives'][1];
};

type Camel<Name> = Name extends `${infer Head}-${infer Rest}`
  ? `${Head}${Capitalize<Camel<Rest>>}`
  : Name & string;
type KeyOf<Syntax extends string> = `${Syntax} ` extends `--${infer Name} ${string}`
  ? Camel<Name extends `no-${infer Negated}` ? Negated : Name>
  : never;

export function flag<Syntax extends string, Value = string>(
  syntax: Syntax,
  help: string,
  parse: (text: string, earlier: never) => Value = filled as never,
) {
  const option = new Option(syntax, help).argParser((text, earlier) => parse(text, earlier as never));
  return option as Flag<KeyOf<Syntax>, NoInfer<Value>>;
}

export const choice = <Syntax extends string, Value extends string>(
  syntax: Syntax,
  help: string,
  values: readonly Value[],
) => new Option(syntax, help).choices(values) as Flag<KeyOf<Syntax>, Value>;

/** A flag without a value. */
export const toggle = <Syntax extends string>(syntax: Syntax, help: string) =>
  new Option(syntax, help) as Flag<KeyOf<Syntax>, Syntax extends `--no-${string}` ? false : true>;
