import { createPlot, fontOf, tokenOf, type Drawing } from './plot.ts';
import type { Range, Series } from './series.ts';

const MARGIN = 16;
const LINE = 20;
const SWATCH = 14;

/** Where each entry of the key starts, wrapped to the width. */
function placesOf(widths: number[], room: number) {
  let [x, row] = [0, 0];
  return widths.map((width) => {
    if (x > 0 && x + width > room) [x, row] = [0, row + 1];
    const place = { x, row };
    x += width + MARGIN;
    return place;
  });
}

/** The plot under its title, captions and key. */
async function framed(plot: HTMLCanvasElement, [title, ...captions]: string[], series: Series[]) {
  const canvas = document.createElement('canvas');
  const pen = canvas.getContext('2d')!;
  const [width, height, font] = [plot.clientWidth, plot.clientHeight, fontOf(plot)];
  pen.font = font;
  const places = placesOf(
    series.map(({ label }) => SWATCH + 6 + pen.measureText(label).width),
    width,
  );
  const keyTop = MARGIN + LINE * (1 + captions.length);
  const plotTop = keyTop + LINE * ((places.at(-1)?.row ?? 0) + 1);
  const scale = plot.width / width;
  canvas.width = (width + 2 * MARGIN) * scale;
  canvas.height = (plotTop + height + MARGIN) * scale;
  pen.scale(scale, scale);
  pen.fillStyle = tokenOf(plot, '--surface');
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.textBaseline = 'middle';

  function write(text: string, x: number, top: number, color = '--text-muted') {
    pen.fillStyle = tokenOf(plot, color);
    pen.fillText(text, MARGIN + x, top + LINE / 2, width - x);
  }
  pen.font = `600 ${font}`;
  write(title, 0, MARGIN, '--text');
  pen.font = font;
  captions.forEach((caption, n) => write(caption, 0, MARGIN + LINE * (n + 1)));
  series.forEach(({ label, color, lower, stroke }, n) => {
    const [x, top] = [places[n].x, keyTop + LINE * places[n].row];
    const thickness = lower ? 10 : 2;
    pen.fillStyle = tokenOf(plot, color);
    pen.fillRect(MARGIN + x, top + (LINE - thickness) / 2, SWATCH, thickness);
    pen.fillStyle = tokenOf(plot, '--surface');
    if (stroke === 'dashed') pen.fillRect(MARGIN + x + SWATCH / 2 - 2, top, 4, LINE);
    write(label, x + SWATCH + 6, top);
  });
  pen.drawImage(plot, MARGIN, plotTop, width, height);

  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
  if (!blob) throw new Error('The chart could not be turned into an image.');
  return new Uint8Array(await blob.arrayBuffer());
}

/** A PNG that stands alone, drawn afresh at one size whatever the window's. */
export async function imageOf(drawing: Drawing, range: Range, words: string[]) {
  const easel = document.body.appendChild(document.createElement('div'));
  easel.className = 'chart-easel';
  const plot = createPlot(easel, drawing, {});
  try {
    plot.show(range);
    // The plot paints in a microtask.
    await new Promise((resolve) => setTimeout(resolve));
    return await framed(plot.canvas, words, drawing.series);
  } finally {
    plot.destroy();
    easel.remove();
  }
}
