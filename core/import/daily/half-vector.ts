import { faultAt } from '../../file-errors.ts';
import { shapeOf } from './content.ts';
import { headerPlace, listed, type Job, type Track } from './track.ts';

type Entry = [number, number];

/** The usual ways to write a symmetric matrix in one row, the standard one first. */
function arrangements(size: number): { name: string; entries: Entry[] }[] {
  const byRow = Array.from({ length: size * size }, (_, k): Entry => [Math.floor(k / size), k % size]);
  const columns = byRow.filter(([j, i]) => i >= j).map(([j, i]): Entry => [i, j]);
  const rows = byRow.filter(([i, j]) => i >= j);
  const diagonalFirst = (entries: Entry[]) => [
    ...entries.filter(([i, j]) => i === j),
    ...entries.filter(([i, j]) => i !== j),
  ];
  const all = [
    { name: 'lower triangle column by column', entries: columns },
    { name: 'lower triangle row by row', entries: rows },
    { name: 'variances, then the lower triangle column by column', entries: diagonalFirst(columns) },
    { name: 'variances, then the lower triangle row by row', entries: diagonalFirst(rows) },
    { name: 'whole matrix', entries: byRow },
  ];
  return all.filter(
    ({ entries }, k) => all.findIndex((each) => each.entries.join() === entries.join()) === k,
  );
}

/** The share of cells that no covariance matrix could have, were this the arrangement. */
function impossibleShare(tracks: Track[], entries: Entry[]): number {
  const diagonal: Float64Array[] = [];
  entries.forEach(([i, j], k) => i === j && (diagonal[i] = tracks[k].values));
  let [impossible, cells] = [0, 0];
  entries.forEach(([i, j], k) =>
    tracks[k].values.forEach((value, t) => {
      if (Number.isNaN(value)) return;
      cells++;
      if (i === j ? value < 0 : value * value > 1.0001 * diagonal[i][t] * diagonal[j][t]) impossible++;
    }),
  );
  return impossible / Math.max(cells, 1);
}

/** Columns without names, or named 1, 2, 3 or V1, V2, V3. */
export function isNumbered(tracks: Track[]): boolean {
  const numbers = tracks.map(({ asset, field }) => (field ? undefined : /^\D*(\d+)$/.exec(asset)?.[1]));
  const counted =
    Number(numbers[0]) <= 1 && numbers.every((number, k) => Number(number) === Number(numbers[0]) + k);
  return tracks.length > 1 && (counted || tracks.every(({ asset }) => !asset));
}

/** Names numbered columns that hold a covariance matrix, and leaves others alone. `others` come from the returns. */
export function nameHalfVector(job: Job, tracks: Track[], others: string[]): Track[] {
  const count = tracks.length;
  const sizes = [(Math.sqrt(8 * count + 1) - 1) / 2, Math.sqrt(count)].filter(Number.isInteger);
  const { smooth, steps } = shapeOf(tracks);
  if (
    smooth &&
    steps >= 5 * count &&
    !job.hints.has('covariance') &&
    job.given.kind !== 'realized-covariance'
  )
    return tracks;
  const fits = sizes
    .flatMap((size) => arrangements(size).map((arrangement) => ({ size, ...arrangement })))
    .filter(({ entries }) => entries.length === count)
    .map((arrangement) => ({ ...arrangement, share: impossibleShare(tracks, arrangement.entries) }))
    .filter(({ share }) => share < 0.02)
    .sort((a, b) => a.share - b.share);
  if (!fits.length) return tracks;

  const [{ size, name, entries, share }, runnerUp] = fits;
  const assets = others.length ? others : job.known.assets;
  if (assets.length !== size) {
    const have = assets.length
      ? `, but the ${others.length ? 'returns have' : 'portfolio has'} ${assets.length}`
      : '';
    throw faultAt(
      headerPlace(job),
      `the ${count} numbered columns are the covariances of ${size} assets${have}. ` +
        'Import them together with the returns of those assets in the same order, or name the columns ROW:COL, such as IBM:JPM.',
    );
  }
  if (runnerUp?.share === share) {
    job.warnings.push(
      `${job.table.file}: the numbered columns were read as the ${name}, though these few values would also fit "${runnerUp.name}". Name the columns ROW:COL to be sure.`,
    );
  }
  job.notes.push(
    `numbered columns as the ${name}, in the order of the ${others.length ? 'returns' : 'portfolio'} (${listed(assets, 12)})`,
  );
  return tracks.map((track, k) => ({ ...track, asset: assets[entries[k][0]], other: assets[entries[k][1]] }));
}
