import { listed } from '../../format.ts';
import { faultAt } from '../../file-errors.ts';
import { shapeOf } from './content.ts';
import { headerPlace, type TableState, type InputSeries } from './state.ts';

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
function impossibleShare(inputs: InputSeries[], entries: Entry[]): number {
  const diagonal: Float64Array[] = [];
  entries.forEach(([i, j], k) => i === j && (diagonal[i] = inputs[k].values));
  let [impossible, cells] = [0, 0];
  entries.forEach(([i, j], k) =>
    inputs[k].values.forEach((value, t) => {
      if (Number.isNaN(value)) return;
      cells++;
      if (i === j ? value < 0 : value * value > 1.0001 * diagonal[i][t] * diagonal[j][t]) impossible++;
    }),
  );
  return impossible / Math.max(cells, 1);
}

/** Columns without names, or named 1, 2, 3 or V1, V2, V3. */
export function isNumbered(inputs: InputSeries[]): boolean {
  const numbers = inputs.map(({ asset, field }) => (field ? undefined : /^\D*(\d+)$/.exec(asset)?.[1]));
  const counted =
    Number(numbers[0]) <= 1 && numbers.every((number, k) => Number(number) === Number(numbers[0]) + k);
  return inputs.length > 1 && (counted || inputs.every(({ asset }) => !asset));
}

/** Names numbered columns that hold a covariance matrix, and leaves others alone. `others` come from the returns. */
export function nameHalfVector(state: TableState, inputs: InputSeries[], others: string[]): InputSeries[] {
  const count = inputs.length;
  const sizes = [(Math.sqrt(8 * count + 1) - 1) / 2, Math.sqrt(count)].filter(Number.isInteger);
  const { smooth, steps } = shapeOf(inputs);
  if (
    smooth &&
    steps >= 5 * count &&
    !state.hints.has('covariance') &&
    state.given.kind !== 'realized-covariance'
  )
    return inputs;
  const fits = sizes
    .flatMap((size) => arrangements(size).map((arrangement) => ({ size, ...arrangement })))
    .filter(({ entries }) => entries.length === count)
    .map((arrangement) => ({ ...arrangement, share: impossibleShare(inputs, arrangement.entries) }))
    .filter(({ share }) => share < 0.02)
    .sort((a, b) => a.share - b.share);
  if (!fits.length) return inputs;

  const [{ size, name, entries, share }, runnerUp] = fits;
  const assets = others.length ? others : state.known.assets;
  if (assets.length !== size) {
    const have = assets.length
      ? `, but the ${others.length ? 'returns have' : 'portfolio has'} ${assets.length}`
      : '';
    throw faultAt(
      headerPlace(state),
      `the ${count} numbered columns are the covariances of ${size} assets${have}. ` +
        'Import them together with the returns of those assets in the same order, or name the columns ROW:COL, such as IBM:JPM.',
    );
  }
  if (runnerUp?.share === share) {
    state.warnings.push(
      `${state.table.file}: the numbered columns were read as the ${name}, though these few values would also fit "${runnerUp.name}". Name the columns ROW:COL to be sure.`,
    );
  }
  state.notes.push(
    `numbered columns as the ${name}, in the order of the ${others.length ? 'returns' : 'portfolio'} (${listed(assets, 12)})`,
  );
  return inputs.map((input, k) => ({ ...input, asset: assets[entries[k][0]], other: assets[entries[k][1]] }));
}
