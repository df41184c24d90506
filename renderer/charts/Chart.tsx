import './charts.css';
import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useWorkspace } from '../state/context.ts';
import { Panel } from '../ui/Panel.tsx';
import { ChartKey } from './ChartKey.tsx';
import { imageOf } from './image.ts';
import { createPlot, type Drawing, type Plot } from './plot.ts';
import { fitRange, zoomRange } from './range.ts';
import type { Range } from './series.ts';
import { useTheme } from './use-theme.ts';

interface Props {
  title: string;
  /** The units, or what the figures are. */
  note?: string;
  /** What a saved image must say to stand alone, such as the model and any doubt about it. */
  caption?: string;
  /** Memoise it: a new one makes a new plot. */
  drawing: Drawing;
  digits?: number;
  range?: Range;
  /** With it, the chart zooms. */
  onRange?: (range: Range) => void;
  controls?: ReactNode;
}

/** A panel with a plot of daily series, a key that reads out the day pointed at, and "Save image". */
export function Chart({ title, note, caption, drawing, digits = 2, range, onRange, controls }: Props) {
  const workspace = useWorkspace();
  const theme = useTheme();
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>(null);
  const [cursor, setCursor] = useState<number | null>(null);
  const [focused, setFocused] = useState(false);
  const days = drawing.labels.length;
  const [from, to] = range ?? [0, days - 1];
  const within = (position: number) => Math.max(from, Math.min(to, position));
  const position = within(cursor ?? to);
  const zooms = Boolean(onRange);
  const select = useEffectEvent((first: number, last: number) => onRange?.(fitRange(first, last, days)));

  useEffect(() => {
    const onSelect = zooms ? (first: number, last: number) => select(first, last) : undefined;
    const created = createPlot(element.current!, drawing, { onCursor: setCursor, onSelect });
    plot.current = created;
    return () => created.destroy();
  }, [drawing, theme, zooms]);
  useEffect(() => plot.current?.show([from, to]), [drawing, theme, zooms, from, to]);

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const point = (day: number) => plot.current?.point(within(day));
    const zoom = (factor: number) => onRange?.(zoomRange([from, to], factor, position, days));
    const pan = (by: number) => onRange?.(fitRange(from + by, to + by, days));
    const move = (way: number) => (event.shiftKey ? pan((way * (to - from)) / 4) : point(position + way));
    const actions: Partial<Record<string, () => void>> = {
      ArrowLeft: () => move(-1),
      ArrowRight: () => move(1),
      Home: () => point(from),
      End: () => point(to),
      '+': () => zoom(0.5),
      '=': () => zoom(0.5),
      '-': () => zoom(2),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  }

  function save() {
    const span = `${drawing.labels[from]} to ${drawing.labels[to]}`;
    const words = [title, [note, span].filter(Boolean).join(', '), ...(caption ? [caption] : [])];
    const name = `${title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}.png`;
    imageOf(drawing, [from, to], words)
      .then((png) => workspace.host.saveImage(name, png))
      .then(workspace.notifySaved)
      .catch(workspace.fail);
  }

  return (
    <Panel
      title={title}
      note={note}
      controls={
        <div className="controls">
          {controls}
          <button className="chart-save" aria-label={`Save image: ${title}`} onClick={save}>
            Save image
          </button>
        </div>
      }
    >
      <ChartKey {...drawing} position={position} digits={digits} spoken={focused} />
      <div
        ref={element}
        className="chart-plot"
        role="application"
        aria-roledescription="chart"
        aria-label={`${title}. The arrow keys read each day${zooms ? ', plus and minus zoom, and Shift with an arrow pans' : ''}.`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
        onDoubleClick={() => onRange?.([0, days - 1])}
      />
    </Panel>
  );
}
