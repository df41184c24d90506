import { faultAt } from '../../file-errors.ts';
import { contentOfField, contentOfKind } from './content.ts';
import { headerPlace, type TableState, type InputSeries } from './state.ts';

/** Each way to read a name as two. There can be several, since "NYSE:IBM" and "BRK-B" are names too. */
function splits(
  name: string,
  separator = /\s*(?:[:/|,;~&]|[-_.]+|\s(?:vs\.?|x|and)\s)\s*|\s+/g,
): [string, string][] {
  return [...name.matchAll(separator)]
    .map(({ index = 0, 0: gap }): [string, string] => [name.slice(0, index), name.slice(index + gap.length)])
    .filter(([left, right]) => left && right);
}

const diagonalAsset = (name: string) => splits(name).find(([left, right]) => left === right)?.[0];

function namesPairs(state: TableState, inputs: InputSeries[]): boolean {
  const names = inputs.map(({ asset }) => asset);
  if (!names.every((name) => splits(name).length)) return false;
  if (names.some(diagonalAsset)) return true;
  // Some asset stands on both sides of a colon, which never happens with exchange prefixes.
  const sides = names.flatMap((name) => splits(name, /:/g));
  const rows = new Set(sides.map(([row]) => row));
  if (sides.some(([, column]) => rows.has(column))) return true;
  const said = [state.alone ? state.given.kind : undefined, state.remembered.kind].map(contentOfKind);
  return said.includes('pairs') || state.hints.has('correlation') || state.hints.has('covariance');
}

/** Gives inputs named "IBM:JPM" or "SPY-BAC" their two assets. `others` are assets met elsewhere. */
export function namePairs(state: TableState, inputs: InputSeries[], others: string[]): InputSeries[] {
  const isPair = ({ field }: InputSeries) => contentOfField(field) === 'pairs';
  const open = inputs.filter((input) => input.other === undefined && (!input.field || isPair(input)));
  const elsewhere = new Set([...others, ...state.known.assets]);
  const joinsKnown = ({ asset }: InputSeries) =>
    !elsewhere.has(asset) && splits(asset).some((pair) => pair.every((name) => elsewhere.has(name)));
  if (!open.length || !(open.some(isPair) || open.every(joinsKnown) || namesPairs(state, open)))
    return inputs;

  const pending = new Set(open);
  const own = new Set(
    inputs.flatMap((input) => (pending.has(input) ? (diagonalAsset(input.asset) ?? []) : input.asset)),
  );
  return inputs.map((input) => {
    if (!pending.has(input)) return input;
    const ways = splits(input.asset);
    const colon = splits(input.asset, /\s*:\s*/g);
    const sides =
      ways.find((pair) => pair.every((name) => own.has(name))) ??
      ways.find((pair) => pair.every((name) => own.has(name) || elsewhere.has(name))) ??
      [colon, ways].find((each) => each.length === 1)?.[0];
    if (!sides) {
      throw faultAt(
        headerPlace(state, input.column),
        'this does not name two assets. Write it as ROW:COL, such as IBM:JPM.',
      );
    }
    return { ...input, asset: sides[0], other: sides[1] };
  });
}
