/** Successive draws of a vector, one after another in single precision. */
export interface Trace {
  width: number;
  values: Float32Array;
}

export function emptyTrace(width: number, draws = 0): Trace {
  return { width, values: new Float32Array(width * draws) };
}

export function drawCount({ width, values }: Trace): number {
  return values.length / width;
}

export function setDraw({ width, values }: Trace, draw: number, vector: number[]): void {
  values.set(vector, draw * width);
}

export function joinTraces(first: Trace, second: Trace): Trace {
  const values = new Float32Array(first.values.length + second.values.length);
  values.set(first.values);
  values.set(second.values, first.values.length);
  return { width: first.width, values };
}

export function lastDraws({ width, values }: Trace, count: number): Trace {
  return { width, values: values.slice(Math.max(values.length - count * width, 0)) };
}

/** One element's draws, or every so many of them. */
export function columnOf(trace: Trace, element: number, thinning = 1): Float64Array {
  const column = new Float64Array(Math.ceil(drawCount(trace) / thinning));
  for (let draw = 0; draw < column.length; draw++)
    column[draw] = trace.values[draw * thinning * trace.width + element];
  return column;
}

/** These elements of each draw, in this order. One that is not named is NaN. */
export function selectElements(trace: Trace, elements: (number | undefined)[]): Trace {
  if (elements.length === trace.width && elements.every((element, n) => element === n)) return trace;
  const selected = emptyTrace(elements.length, drawCount(trace));
  for (let draw = 0; draw < drawCount(trace); draw++) {
    elements.forEach((element, n) => {
      selected.values[draw * elements.length + n] =
        element === undefined ? NaN : trace.values[draw * trace.width + element];
    });
  }
  return selected;
}
