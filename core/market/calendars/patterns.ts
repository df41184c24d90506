/** The rows on which some assets have values. Most assets of a market share them. */
export interface Pattern {
  /** The rows on which values start and stop, in turn. */
  edges: number[];
  assets: number;
  /** From the first value to the last. */
  length: number;
}

/** An asset may have been halted this often and still share a pattern. */
const MOST_HALTS = 2;

function edgesOf(series: Float64Array): number[] {
  const edges: number[] = [];
  const { length } = series;
  for (let t = 0; t < length;) {
    while (t < length && Number.isNaN(series[t])) t++;
    if (t === length) break;
    edges.push(t);
    while (t < length && !Number.isNaN(series[t])) t++;
    edges.push(t);
  }
  return edges;
}

/** Whether `edges` are those of `whole` but for a later listing, an earlier end and a few halts. */
function isPartOf(edges: number[], whole: number[]): boolean {
  const [first, last] = [edges[0], edges[edges.length - 1]];
  if (first < whole[0] || last > whole[whole.length - 1]) return false;
  let [n, shared] = [0, 0];
  for (const edge of whole) {
    if (edge <= first || edge >= last) continue;
    while (edges[n] < edge) n++;
    if (edges[n] !== edge) return false;
    shared++;
  }
  return edges.length - shared <= 2 + 2 * MOST_HALTS;
}

/** The longest first. */
export function patternsOf(returns: Float64Array[]): Pattern[] {
  const all = returns
    .map(edgesOf)
    .filter(({ length }) => length > 0)
    .map((edges) => ({ edges, assets: 1, length: edges[edges.length - 1] - edges[0] }))
    .sort((a, b) => b.length - a.length || a.edges.length - b.edges.length);
  const patterns: Pattern[] = [];
  for (const each of all) {
    const whole = patterns.find(({ edges }) => isPartOf(each.edges, edges));
    if (whole) whole.assets++;
    else patterns.push(each);
  }
  return patterns;
}

export function rowsOf({ edges }: Pattern): number[] {
  const rows: number[] = [];
  for (let n = 0; n < edges.length; n += 2) for (let t = edges[n]; t < edges[n + 1]; t++) rows.push(t);
  return rows;
}
