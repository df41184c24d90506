import { listed } from '../../format.ts';
import { faultAt, quote } from '../../file-errors.ts';
import { median } from '../../numerics/lists.ts';
import { behaviourOf } from './behaviour.ts';
import { contentOfKind, type Content } from './content.ts';
import { headerPlace, informative, type InputSeries, type TableState } from './state.ts';
import { looksLikeTicker } from './vocabulary.ts';

/** In logs, from the stored price. No market moves its typical asset this far between two imports. */
const FAR = 0.7;

const columnsOf = (inputs: InputSeries[]) => listed([...new Set(inputs.map(({ column }) => quote(column)))]);

export function warnOfEmpty(state: TableState, assets: string[]): void {
  if (!assets.length) return;
  const [has, was] = assets.length > 1 ? ['have', 'were'] : ['has', 'was'];
  state.warnings.push(`${state.table.file}: ${listed(assets)} ${has} no values, and ${was} left out.`);
}

/** An asset without a single value would only block the forecast. For one that is stored, a blank is a holiday. */
export function withoutEmpty(state: TableState, inputs: InputSeries[]): InputSeries[] {
  const kept = new Set(state.known.assets);
  for (const { asset, values } of inputs) if (!values.every(Number.isNaN)) kept.add(asset);
  warnOfEmpty(state, [...new Set(inputs.flatMap(({ asset }) => (kept.has(asset) ? [] : asset)))]);
  return inputs.filter(({ asset }) => kept.has(asset));
}

/** Whole numbers that mostly stand still, or that have nothing to do with the stored prices. */
function areShareCounts({ known }: TableState, inputs: InputSeries[]): boolean {
  if (!inputs.every(({ values }) => values.every((value) => !(value % 1)))) return false;
  let [still, steps] = [0, 0];
  const gaps = inputs.map(({ asset, values }) => {
    const counts = informative(values);
    steps += Math.max(counts.length - 1, 0);
    still += counts.filter((count, t) => count === counts[t - 1]).length;
    return Math.abs(Math.log(counts[counts.length - 1] / known.lastClose[known.assets.indexOf(asset)]));
  });
  const gap = median(gaps.filter(Number.isFinite));
  if (gap < 0.1) return false;
  return (steps >= 2 && 2 * still >= steps) || (gap > FAR && steps < 20 * inputs.length);
}

/** Checks each column against what the table as a whole was taken for, since one of another sort would be misread. */
export function withoutMisfits(state: TableState, inputs: InputSeries[], content: Content): InputSeries[] {
  const isAnswered = contentOfKind(state.given.kind) === content;
  const behaviours = inputs.map(({ values }) => behaviourOf(values));
  const those = (behaviour: (typeof behaviours)[number]) =>
    inputs.filter((_, k) => behaviours[k] === behaviour);
  const ask = (misfits: InputSeries[], cause: string, kind: string) =>
    faultAt(
      headerPlace(state),
      `the values under ${columnsOf(misfits)} ${cause}. Give --column with the column to read, or --kind ${kind} if they are ${kind.replace('-', ' ').replace(/e$/, 'es')}.`,
    );
  if (isAnswered) return inputs;

  if (content === 'returns') {
    // Beside percentages, even one large plain number is a price.
    const isMixed = inputs.some(({ percentSign }) => percentSign);
    const isLevel = (input: InputSeries) =>
      isMixed && !input.percentSign && median(informative(input.values)) > 0;
    const prices = inputs.filter(
      (input, k) =>
        behaviours[k] === 'price' || behaviours[k] === 'count' || (!behaviours[k] && isLevel(input)),
    );
    if (prices.length) throw ask(prices, 'are always positive, as prices are and returns are not', 'returns');
  }
  const counts = those('count');
  if (content === 'realized' && counts.length)
    throw ask(counts, 'are large whole numbers, as volumes are', 'realized-variance');
  if (content !== 'prices') return inputs;
  if (areShareCounts(state, inputs)) throw ask(inputs, 'look like numbers of shares', 'prices');
  const odd = [...counts, ...those('other').filter(({ values }) => median(informative(values)) > 1e4)];
  if (!odd.length) return inputs;
  const rest = inputs.filter((input) => !odd.includes(input));
  if (!rest.length || !rest.every(({ asset }) => looksLikeTicker(asset)))
    throw ask(odd, 'jump from day to day, as volumes do and prices do not', 'prices');
  state.warnings.push(
    `${state.table.file}: the values under ${columnsOf(odd)} move as volumes do, and were left out. Give --kind prices if they are prices.`,
  );
  for (const { index } of odd) state.used.delete(index);
  return rest;
}
