import { InputError } from '../../errors.ts';
import type { Machine } from '../../forecast/cost.ts';
import { growsWithPairs, TRY_THE_DEFAULT } from '../../forecast/default-model.ts';
import { DEFAULT_MODEL, MIN_DAYS, type ModelSettings } from '../../forecast/settings.ts';
import { count, listed } from '../../format.ts';
import { pairCount } from '../../numerics/pairs.ts';
import { RECORD_LIMIT, WORKSPACE_LIMIT } from './footprints.ts';
import { estimateMemory } from './memory.ts';
import { costsOf, windowDays, type Workload } from './workload.ts';

/** Free memory drifts, and a cure should still fit a minute later. */
const CURE_SHARE = 0.95;

interface Trial extends Pick<Machine, 'threads'> {
  workload: Workload;
}

/** One thing that the user can turn down. */
interface Cure {
  least: number;
  now: number;
  set(trial: Trial, value: number): Trial;
  words(value: number): string;
}

const size = (bytes: number) =>
  bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;

function faultOf({ workload, threads }: Trial, memory: number): string | undefined {
  const { peak, workspace, record } = estimateMemory(workload, threads);
  if (peak > memory) return `about ${size(peak)} of memory, and this computer can give ${size(memory)}`;
  if (workspace > WORKSPACE_LIMIT)
    return `about ${size(workspace)} of memory in one thread, and a thread can have ${size(WORKSPACE_LIMIT)}`;
  if (record > RECORD_LIMIT)
    return `about ${size(record)} in one record of the database, and a record can hold ${size(RECORD_LIMIT)}`;
  return undefined;
}

const changed = (trial: Trial, changes: Partial<Workload>): Trial => ({
  ...trial,
  workload: { ...trial.workload, ...changes },
});

const setting = (name: keyof ModelSettings) => (trial: Trial, value: number) =>
  changed(trial, { settings: { ...trial.workload.settings, [name]: value } });

/** Whichever assets are kept, they have no more pairs than this. */
function withAssets(trial: Trial, assets: number): Trial {
  const within = (count: number) => Math.min(count, pairCount(assets));
  const { pairs, linkedPairs } = trial.workload;
  return changed(trial, { assets, pairs: within(pairs), linkedPairs: within(linkedPairs) });
}

/** A shorter one would save memory only for a model to refuse it. */
function shortestWindow(workload: Workload): number {
  const suitedOn = (days: number) =>
    workload.models.filter((model) => !model.unsuitedTo?.({ assets: workload.assets, days })).length;
  const [now, suited] = [windowDays(workload), suitedOn(windowDays(workload))];
  let days = MIN_DAYS;
  while (days < now && suitedOn(days) < suited) days++;
  return days;
}

/** Those that leave the forecast as it is come first, and the choice of assets last. */
function possibleCures({ workload, threads }: Trial): Cure[] {
  const { backtestDays, settings } = workload;
  const samples = !backtestDays && costsOf(workload)[0].sampling !== undefined;
  const cures: (Cure | false)[] = [
    {
      least: 1,
      now: threads,
      set: (trial, value) => ({ ...trial, threads: value }),
      words: (value) => `${count(value, 'thread')} (--threads ${value})`,
    },
    samples && {
      least: 1,
      now: settings.chains,
      set: setting('chains'),
      words: (value) => `${count(value, 'chain')} (--chains ${value})`,
    },
    samples && {
      least: 500,
      now: settings.draws ?? 0,
      set: setting('draws'),
      words: (value) => `${value} draws (--draws ${value})`,
    },
    backtestDays !== undefined && {
      least: 20,
      now: backtestDays,
      set: (trial, days) => changed(trial, { backtestDays: days }),
      words: (value) => `the last ${value} days (--days ${value})`,
    },
    {
      least: shortestWindow(workload),
      now: windowDays(workload),
      set: setting('window'),
      // A backtest given only a window would forecast all the days after it.
      words: (value) => `a window of ${value} days (--window ${value}${backtestDays ? ', with --days' : ''})`,
    },
    {
      least: 2,
      now: workload.assets,
      set: withAssets,
      words: (value) => `${value} of the assets (--assets)`,
    },
  ];
  return cures.filter((cure) => !!cure).filter(({ least, now }) => now > least);
}

/** The highest value at which the workload fits, if there is one. */
function highest(cure: Cure, trial: Trial, fits: (trial: Trial) => boolean): number | undefined {
  if (!fits(cure.set(trial, cure.least))) return undefined;
  let [good, bad] = [cure.least, cure.now];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (fits(cure.set(trial, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function adviceFor(trial: Trial, memory: number): string {
  const fits = (each: Trial) => !faultOf(each, CURE_SHARE * memory);
  const cures = possibleCures(trial);
  const alone = cures.flatMap((cure) => {
    const value = highest(cure, trial, fits);
    return value === undefined ? [] : cure.words(value);
  });
  if (alone.length > 0) return `It would fit with ${alone.join(', or ')}.`;

  const together: string[] = [];
  for (const cure of cures) {
    const value = highest(cure, trial, fits);
    together.push(cure.words(value ?? cure.least));
    if (value !== undefined) return `It would fit with all of: ${together.join(', ')}.`;
    trial = cure.set(trial, cure.least);
  }
  return 'No smaller job would fit either. Close other programs, or import fewer assets into a new portfolio.';
}

/** Where pairs take most of the room, a model without them is the cure that gives up no asset and no day. */
function otherModelFor(workload: Workload): string {
  const costs = costsOf(workload);
  const pairwise = workload.models
    .map(({ id }) => id)
    .filter((id, n) => id !== DEFAULT_MODEL && growsWithPairs(costs[n]));
  if (pairwise.length === 0) return '';
  const choice = workload.backtestDays ? ', and --models can leave that out' : '';
  return ` The memory of ${listed(pairwise)} grows with the pairs of assets${choice}. ${TRY_THE_DEFAULT}`;
}

/** Refuses a job that would run out of memory, and says what would not. */
export function admit(workload: Workload, { memory, threads }: Machine): void {
  // No saving of memory would cure this. A backtest goes on without such a model.
  const unsuited =
    !workload.backtestDays &&
    workload.models[0].unsuitedTo?.({ assets: workload.assets, days: windowDays(workload) });
  if (unsuited) throw new InputError(`${unsuited} ${TRY_THE_DEFAULT}`);
  const fault = faultOf({ workload, threads }, memory);
  if (!fault) return;
  const what = `${workload.backtestDays ? 'backtest' : 'forecast'} of ${count(workload.assets, 'asset')}`;
  throw new InputError(
    `This ${what} on a window of ${windowDays(workload)} days needs ${fault}. ` +
      adviceFor({ workload, threads }, memory) +
      otherModelFor(workload),
  );
}
