import { memo, useMemo, useState, type KeyboardEvent } from 'react';
import type { Forecast } from '../../core/forecast/forecast.ts';
import { indicesTo } from '../../core/numerics/lists.ts';
import { correlationOf, pairCount } from '../../core/numerics/pairs.ts';
import { fixed, whole } from '../format.ts';

/** With more assets, a cell is too small for its figure. */
const MOST_WITH_FIGURES = 12;

/** A larger map can be neither read nor drawn in good time, so it gives way to one of the largest positions. */
const MOST_ASSETS = 60;
const LARGEST_POSITIONS = 30;

type Cell = [row: number, column: number];

const STEPS: Record<string, Cell | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function shade(correlation: number): string {
  const colour = correlation < 0 ? '--heat-negative' : '--heat-positive';
  return `color-mix(in srgb, var(${colour}) ${fixed(100 * Math.abs(correlation), 0)}%, var(--surface))`;
}

interface RowProps {
  asset: string;
  row: number;
  values: number[];
  /** The column of the cursor, if it is in this row. */
  marked?: number;
  point: (cell: Cell) => void;
}

const Row = memo(function Row({ asset, row, values, marked, point }: RowProps) {
  return (
    <tr>
      <th scope="row" title={asset}>
        <span>{asset}</span>
      </th>
      {values.map((value, column) => (
        <td
          key={column}
          className={column === marked ? 'marked' : undefined}
          style={column === row ? undefined : { background: shade(value) }}
          onPointerEnter={() => point([row, column])}
        >
          {column !== row && (
            <span className={values.length > MOST_WITH_FIGURES ? 'visually-hidden' : undefined}>
              {fixed(value, 2)}
            </span>
          )}
        </td>
      ))}
    </tr>
  );
});

function averageOf(covariance: number[][]): number {
  let total = 0;
  for (let i = 0; i < covariance.length; i++)
    for (let j = 0; j < i; j++) total += correlationOf(covariance, { i, j });
  return total / pairCount(covariance.length);
}

function placesToShow(count: number, weights: number[] | undefined): number[] {
  const size = (i: number) => Math.abs(weights?.[i] ?? 0);
  const places = indicesTo(count);
  return count > MOST_ASSETS ? places.sort((a, b) => size(b) - size(a)).slice(0, LARGEST_POSITIONS) : places;
}

export function CorrelationMap({ forecast, weights }: { forecast: Forecast; weights?: number[] }) {
  const [cursor, setCursor] = useState<Cell | null>(null);
  const { assets, matrix, average } = useMemo(() => {
    const { assets, covariance } = forecast;
    const places = placesToShow(assets.length, weights);
    return {
      assets: places.map((i) => assets[i]),
      matrix: places.map((i) => places.map((j) => correlationOf(covariance, { i, j }))),
      average: averageOf(covariance),
    };
  }, [forecast, weights]);
  if (assets.length === 1) return <p className="empty">One asset has no correlations.</p>;

  function move(event: KeyboardEvent) {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const within = (index: number) => Math.max(0, Math.min(assets.length - 1, index));
    setCursor(cursor ? [within(cursor[0] + step[0]), within(cursor[1] + step[1])] : [1, 0]);
  }

  return (
    <>
      <div className="heat-map-key">
        <output>
          {cursor
            ? `${assets[cursor[0]]} and ${assets[cursor[1]]}: ${fixed(matrix[cursor[0]][cursor[1]], 2)}`
            : `Average ${fixed(average, 2)}. Point at a pair, or use the arrow keys.`}
        </output>
        −1 <span className="heat-map-scale" /> +1
      </div>
      <div
        className="scroll heat-map-frame"
        tabIndex={0}
        role="group"
        aria-label="Heat map"
        onKeyDown={move}
        onBlur={() => setCursor(null)}
        onPointerLeave={() => setCursor(null)}
      >
        <table className={assets.length > MOST_WITH_FIGURES ? 'heat-map dense' : 'heat-map'}>
          <thead>
            <tr>
              <td />
              {assets.map((asset) => (
                <th
                  key={asset}
                  scope="col"
                  title={asset}
                  className={assets.some(({ length }) => length > 5) ? 'upright' : undefined}
                >
                  <span>{asset}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {assets.map((asset, row) => (
              <Row
                key={asset}
                asset={asset}
                row={row}
                values={matrix[row]}
                marked={cursor?.[0] === row ? cursor[1] : undefined}
                point={setCursor}
              />
            ))}
          </tbody>
        </table>
      </div>
      {assets.length < forecast.assets.length && (
        <p className="muted">
          The map has the {weights ? `${assets.length} largest positions` : `first ${assets.length}`} of{' '}
          {whole(forecast.assets.length)} assets. The average is of them all.
        </p>
      )}
    </>
  );
}
