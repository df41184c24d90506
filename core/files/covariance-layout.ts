import type { Panel } from '../market/panel.ts';
import { blankPanel } from '../market/select.ts';
import { pairIndex, pairNames, pairsOf } from '../numerics/pairs.ts';
import type { DatedTable } from './dated-table.ts';
import { describePlace, faultAt, type Place } from './file-errors.ts';

/** A correlation this close to ±1 is ±1 but for rounding in the file. */
const ROUNDING = 1e-8;

/** Each way to read a name as ROW:COL. There can be several, since "NYSE:IBM" is a name too. */
function splits(name: string): [string, string][] {
  return [...name.matchAll(/:/g)].map(({ index = 0 }) => [
    name.slice(0, index).trim(),
    name.slice(index + 1).trim(),
  ]);
}

function varianceOf(name: string): string | undefined {
  return splits(name).find(([row, column]) => row === column)?.[0];
}

/** Some asset stands on both sides of a colon, which never happens with exchange prefixes. */
export function hasCovarianceHeader({ names }: DatedTable): boolean {
  const sides = names.flatMap(splits);
  const rows = new Set(sides.map(([row]) => row));
  return sides.some(([, column]) => rows.has(column));
}

/** The column of each asset's variance and of each pair's covariance. */
function locateColumns({ file, headerRow: row, names, columns, rows }: DatedTable) {
  const assets = [...new Set(names.flatMap((name) => varianceOf(name) ?? []))];
  const variances: number[] = [];
  const covariances: (number | undefined)[] = [];
  names.forEach((column, k) => {
    const sides = splits(column).find((pair) => pair.every((asset) => assets.includes(asset)));
    if (!sides) {
      throw faultAt(
        { file, row, column },
        'this is not ROW:COL for two assets that have a variance column, such as IBM:IBM. Correct the name or add the variance.',
      );
    }
    const [i, j] = sides.map((asset) => assets.indexOf(asset));
    const [slots, slot] = i === j ? [variances, i] : [covariances, pairIndex(i, j)];
    const twin = (slots[slot] ??= k);
    const t = columns[k].findIndex((value, day) => !Object.is(value, columns[twin][day]));
    if (t >= 0) {
      throw faultAt(
        { file, row: rows[t], column },
        `this differs from ${names[twin]}. Keep one of the two columns.`,
      );
    }
  });
  return { assets, variances, covariances };
}

/** Realized variances, in the table's own units, and correlations from columns named ROW:COL. */
export function readCovariances(table: DatedTable): { panel: Panel; warnings: string[] } {
  const { assets, variances, covariances } = locateColumns(table);
  const panel = blankPanel(assets, table.dates);
  const placeOf = (k: number, t: number) => ({
    file: table.file,
    row: table.rows[t],
    column: table.names[k],
  });
  const setAside = new Map<string, { place: Place; count: number }>();
  const skip = (cause: string, k: number, t: number) => {
    const entry = setAside.get(cause) ?? { place: placeOf(k, t), count: 0 };
    entry.count++;
    setAside.set(cause, entry);
  };

  variances.forEach((k, i) =>
    table.columns[k].forEach((variance, t) => {
      if (variance < 0) {
        throw faultAt(
          placeOf(k, t),
          `a variance cannot be negative (${variance}). Correct it, or leave it blank.`,
        );
      }
      if (variance === 0) skip('a realized variance of 0', k, t);
      else panel.realizedVariance[i][t] = variance;
    }),
  );
  pairsOf(assets.length).forEach(({ i, j }, pair) => {
    const k = covariances[pair];
    if (k === undefined) return;
    table.columns[k].forEach((covariance, t) => {
      const correlation = covariance / Math.sqrt(panel.realizedVariance[i][t] * panel.realizedVariance[j][t]);
      if (Math.abs(correlation) >= 1 - ROUNDING) skip('a realized correlation of ±1 or beyond', k, t);
      else panel.realizedCorrelation[pair][t] = correlation;
    });
  });

  const warnings = [...setAside].map(
    ([cause, { place, count }]) =>
      `${describePlace(place)}: ${cause} counts as missing${count > 1 ? `, here and in ${count - 1} more cells` : ''}.`,
  );
  const absent = pairNames(assets).filter((_, pair) => covariances[pair] === undefined);
  if (absent.length) {
    const more = absent.length > 1 ? ` or ${absent.length - 1} more pairs` : '';
    warnings.push(
      `${table.file}: there is no column for ${absent[0]}${more}. Those correlations count as missing.`,
    );
  }
  return { panel, warnings };
}
