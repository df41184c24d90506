import { faultAt } from '../../file-errors.ts';
import { contentOfField, contentOfKind } from './content.ts';
import { headerPlace, type Job, type Track } from './track.ts';

/** Each way to read a name as two. There can be several, since "NYSE:IBM" and "BRK-B" are names too. */
function splits(
  name: string,
  separator = /\s*(?:[:/|,;~&]|[-_.]+|\s(?:vs\.?|x|and)\s)\s*|\s+/g,
): [string, string][] {
  return [...name.matchAll(separator)]
    .map(({ index = 0, 0: gap }): [string, string] => [name.slice(0, index), name.slice(index + gap.length)])
    .filter(([left, right]) => left && right);
}

const twice = (name: string) => splits(name).find(([left, right]) => left === right)?.[0];

function namesPairs(job: Job, tracks: Track[]): boolean {
  const names = tracks.map(({ asset }) => asset);
  if (!names.every((name) => splits(name).length)) return false;
  if (names.some(twice)) return true;
  // Some asset stands on both sides of a colon, which never happens with exchange prefixes.
  const sides = names.flatMap((name) => splits(name, /:/g));
  const rows = new Set(sides.map(([row]) => row));
  if (sides.some(([, column]) => rows.has(column))) return true;
  const said = [job.alone ? job.given.kind : undefined, job.remembered.kind].map(contentOfKind);
  return said.includes('pairs') || job.hints.has('correlation') || job.hints.has('covariance');
}

/** Gives tracks named "IBM:JPM" or "SPY-BAC" their two assets. `others` are assets met elsewhere. */
export function namePairs(job: Job, tracks: Track[], others: string[]): Track[] {
  const isPair = ({ field }: Track) => contentOfField(field) === 'pairs';
  const open = tracks.filter((track) => track.other === undefined && (!track.field || isPair(track)));
  const elsewhere = new Set([...others, ...job.known.assets]);
  const joinsKnown = ({ asset }: Track) =>
    !elsewhere.has(asset) && splits(asset).some((pair) => pair.every((name) => elsewhere.has(name)));
  if (!open.length || !(open.some(isPair) || open.every(joinsKnown) || namesPairs(job, open))) return tracks;

  const own = new Set(
    tracks.flatMap((track) => (open.includes(track) ? (twice(track.asset) ?? []) : track.asset)),
  );
  const pending = new Set(open);
  return tracks.map((track) => {
    if (!pending.has(track)) return track;
    const ways = splits(track.asset);
    const colon = splits(track.asset, /\s*:\s*/g);
    const sides =
      ways.find((pair) => pair.every((name) => own.has(name))) ??
      ways.find((pair) => pair.every((name) => own.has(name) || elsewhere.has(name))) ??
      [colon, ways].find((each) => each.length === 1)?.[0];
    if (!sides) {
      throw faultAt(
        headerPlace(job, track.column),
        'this does not name two assets. Write it as ROW:COL, such as IBM:JPM.',
      );
    }
    return { ...track, asset: sides[0], other: sides[1] };
  });
}
