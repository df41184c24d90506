import 'uplot/dist/uPlot.min.css';
import uPlot from 'uplot';
import { fixed } from '../format.ts';
import type { Range, Series } from './series.ts';
import { thin } from './thin.ts';
import { ticksOf } from './ticks.ts';

export interface Drawing {
  /** One per day: its date, or other words for the axis. */
  labels: string[];
  series: Series[];
  /** Follows each figure, such as "%". */
  unit?: string;
  /** A level to rule off, which is always in sight. */
  reference?: number;
}

interface Listeners {
  onCursor?: (position: number | null) => void;
  onSelect?: (from: number, to: number) => void;
}

const TICK_WIDTH = 84;

export const tokenOf = (element: Element, name: string) =>
  getComputedStyle(element).getPropertyValue(name).trim();

export const fontOf = (element: Element) =>
  `${tokenOf(element, '--size-small')} ${tokenOf(element, '--font')}`;

function rule(plot: uPlot, level: number, color: string): void {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.fillStyle = color;
  ctx.fillRect(bbox.left, Math.round(plot.valToPos(level, 'y', true)), bbox.width, uPlot.pxRatio);
  ctx.restore();
}

function figuresOf(levels: number[], step: number, unit: string): string[] {
  const digits = String(Number(step.toFixed(8))).split('.')[1]?.length ?? 0;
  return levels.map((level) => fixed(level, digits) + unit);
}

/** Draws into an element and follows its size, in the colours of the moment. */
export function createPlot(element: HTMLElement, drawing: Drawing, { onCursor, onSelect }: Listeners) {
  const { labels, series, unit = '', reference } = drawing;
  const token = (name: string) => tokenOf(element, name);
  const columns = series.flatMap(({ values, lower }) => (lower ? [values, lower] : [values]));
  const lines: uPlot.Series[] = [{}];
  const bands: uPlot.Band[] = [];
  for (const { color, lower, stroke } of series) {
    const width = lower ? 0 : stroke === 'thin' ? 0.75 : 1.5;
    const dash = stroke === 'dashed' ? [5, 3].map((length) => length * uPlot.pxRatio) : undefined;
    const line = { stroke: token(color), width, dash, pxAlign: 0, points: { show: labels.length === 1 } };
    if (lower) bands.push({ series: [lines.length, lines.length + 1], fill: token(color) });
    lines.push(...(lower ? [line, { ...line }] : [line]));
  }

  let shown: Range = [0, labels.length - 1];
  let ticks = new Map<number, string>();
  const size = () => ({ width: element.clientWidth, height: element.clientHeight });
  const axis = { font: fontOf(element), stroke: token('--text-muted') };
  const options: uPlot.Options = {
    ...size(),
    series: lines,
    bands,
    padding: [8, 24, 0, 0],
    legend: { show: false },
    cursor: {
      y: false,
      points: { show: false },
      drag: { x: Boolean(onSelect), setScale: false, dist: 4 },
      bind: { dblclick: () => null },
    },
    scales: {
      x: { time: false, range: () => [shown[0], Math.max(shown[1], shown[0] + 1)] },
      y: {
        range(_, low: number | null, high: number | null) {
          const levels = [low, high, reference].filter((level) => level != null);
          const [least, most] = levels.length ? [Math.min(...levels), Math.max(...levels)] : [0, 1];
          const margin = 0.05 * (most - least > 1e-6 ? most - least : Math.abs(most) || 1);
          return [least === 0 ? 0 : least - margin, most + margin];
        },
      },
    },
    axes: [
      {
        ...axis,
        size: 24,
        gap: 3,
        grid: { show: false },
        ticks: { stroke: token('--line-strong'), width: 1, size: 4 },
        border: { show: true, stroke: token('--line-strong'), width: 1 },
        splits: () => [...ticks.keys()],
        values: () => [...ticks.values()],
      },
      {
        ...axis,
        size: 52,
        space: 26,
        ticks: { show: false },
        grid: { stroke: token('--chart-grid'), width: 1 },
        values: (_, levels, _axis, _space, step) => figuresOf(levels, step, unit),
      },
    ],
    hooks: {
      drawAxes: [(plot) => reference !== undefined && rule(plot, reference, token('--text-muted'))],
      setCursor: [
        (plot) => {
          const { left = -1 } = plot.cursor;
          onCursor?.(left < 0 ? null : Math.round(plot.posToVal(left, 'x')));
        },
      ],
      setSelect: [
        (plot) => {
          const { left, width } = plot.select;
          if (width > 0) onSelect?.(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
          plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
        },
      ],
    },
  };
  const plot = new uPlot(options, [[], ...columns.map(() => [])], element);

  function show(range: Range): void {
    shown = range;
    ticks = ticksOf(labels, range, Math.max(2, Math.floor(plot.width / TICK_WIDTH) - 1));
    const thinned = thin(columns, range, plot.width * uPlot.pxRatio);
    plot.setData([thinned.positions, ...thinned.columns]);
  }

  const observer = new ResizeObserver(() => {
    const { width, height } = size();
    if (width === 0 || (width === plot.width && height === plot.height)) return;
    plot.setSize({ width, height });
    show(shown);
  });
  observer.observe(element);

  return {
    show,
    canvas: plot.ctx.canvas,
    point: (position: number) => plot.setCursor({ left: plot.valToPos(position, 'x'), top: 0 }),
    destroy() {
      observer.disconnect();
      plot.destroy();
    },
  };
}

export type Plot = ReturnType<typeof createPlot>;
