import { explains, SPLIT_SIZE } from '../stated-returns.ts';
import type { Field } from '../vocabulary.ts';
import type { Series } from './family.ts';

export const FACTORS: (Field | undefined)[] = ['factor', 'multiplier', 'divisor', 'splitRatio', 'priceRatio'];

/** A factor's large steps that take a jump out of the prices as they are, inverted, or neither way, and its small ones. */
const blankVotes = () => ({ direct: 0, inverse: 0, neither: 0, rises: 0, falls: 0 });
type Votes = ReturnType<typeof blankVotes>;

function count(votes: Votes, step: number, move: number): void {
  if (!(Math.abs(step) > 1e-5)) return;
  if (Math.abs(step) < SPLIT_SIZE) votes[step > 0 ? 'rises' : 'falls']++;
  else if (!Number.isNaN(move))
    votes[explains(step, move) ? 'direct' : explains(-step, move) ? 'inverse' : 'neither']++;
}

/** `before` has each asset's price before its first day, or NaN. */
function survey(factors: Series, closes: Series, before: number[]) {
  const found = {
    ofDay: blankVotes(),
    cumulative: blankVotes(),
    held: 0,
    alone: 0,
    opening: 0,
    anchored: 0,
    days: 0,
    largest: 0,
  };
  factors.forEach((values, member) => {
    const isSet = (t: number) => values[t] > 0 && values[t] !== 1;
    let [price, factor] = [before[member], NaN];
    for (let t = 0; t < values.length; t++) {
      if (!(closes[member][t] > 0)) continue;
      const move = Math.log(closes[member][t] / price);
      price = closes[member][t];
      found.days++;
      if (isSet(t)) {
        found[isSet(t - 1) || isSet(t + 1) ? 'held' : t ? 'alone' : 'opening']++;
        count(found.ofDay, Math.log(values[t]), move);
      }
      if (!(values[t] > 0)) continue;
      count(found.cumulative, Math.log(values[t] / factor), move);
      factor = values[t];
      found.largest = Math.max(found.largest, factor);
    }
    if (values[0] === 1 || factor === 1) found.anchored++;
  });
  return found;
}

function direction({ direct, inverse }: Votes, kinds: [Field, Field]): Field | undefined {
  return direct === inverse ? undefined : kinds[direct > inverse ? 0 : 1];
}

/**
 * How a column that is headed as a factor applies to the prices. `prior` is what its name or the last file says.
 * It is `other` where the prices have no jump for it to take out, since they are then adjusted already.
 */
export function kindOfFactor(factors: Series, closes: Series, before: number[], prior: Field): Field {
  const { ofDay, cumulative, held, alone, opening } = survey(factors, closes, before);
  if (!held && !alone && !opening) return prior;
  const wasOfDay = prior === 'splitRatio' || prior === 'priceRatio';
  // One value at the end of the file may be the start of a run, and one at its start may be the end of a run.
  const isOfDay =
    held || alone
      ? alone > held && (wasOfDay || prior === 'factor' || cumulative.neither > 0)
      : wasOfDay ||
        (prior === 'factor' && !cumulative.direct && !cumulative.inverse && ofDay.direct + ofDay.inverse > 0);
  if (isOfDay) {
    const usual = ofDay.rises > ofDay.falls ? 'splitRatio' : 'priceRatio';
    return direction(ofDay, ['splitRatio', 'priceRatio']) ?? (wasOfDay ? prior : usual);
  }
  const { direct, inverse, neither, rises, falls } = cumulative;
  if (neither > direct + inverse) return 'other';
  const shown = direction(cumulative, ['multiplier', 'divisor']);
  if (shown) return shown;
  if (!wasOfDay && prior !== 'factor') return prior;
  // Dividends raise the adjusted price.
  return falls > rises ? 'divisor' : 'multiplier';
}

/** The same for a column whose name says nothing, so that every large step must take out a jump. */
export function kindOfUnnamedFactor(factors: Series, closes: Series): Field | undefined {
  const { ofDay, cumulative, held, alone, anchored, days, largest } = survey(factors, closes, []);
  const isOfDay = alone > held;
  const votes = isOfDay ? ofDay : cumulative;
  const { direct, inverse, neither, rises, falls } = votes;
  const steps = direct + inverse + rises + falls;
  if (neither > 0.1 * (direct + inverse) || (direct && inverse) || !steps || steps > 0.2 * days)
    return undefined;
  if (isOfDay)
    return rises + falls > direct + inverse ? undefined : direction(votes, ['splitRatio', 'priceRatio']);
  // A count of shares also doubles at a split, but it is large and moves both ways between splits.
  const kind =
    direction(votes, ['multiplier', 'divisor']) ??
    (anchored ? (rises > falls ? 'multiplier' : 'divisor') : undefined);
  const against = kind === 'multiplier' ? falls : rises;
  const isFactor = largest < 1000 && against <= 0.05 * steps && (direct + inverse > 0 || largest < 2);
  return isFactor ? kind : undefined;
}
