import { InputError } from '../../errors.ts';
import { MIN_DAYS, type ModelSettings } from '../../forecast/settings.ts';
import { pairCount } from '../../numerics/pairs.ts';
import { RECORD_LIMIT, WORKSPACE_LIMIT } from '../../forecast/cost/footprints.ts';
import { isSampled, type Job, type Machine, shapeOf } from '../../forecast/cost/workload.ts';
import { estimateMemory } from '../../forecast/cost/memory.ts';

/** Free memory drifts, and a cure should still fit a minute later. */
const CURE_SHARE = 0.95;

interface Trial extends Pick<Machine, 'threads'> {
  job: Job;
}

/** One thing that the user can turn down. */
interface Dial {
  least: number;
  now: number;
  set(trial: Trial, value: number): Trial;
  words(value: number): string;
}

const size = (bytes: number) =>
  bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;
const count = (value: number, thing: string) => `${value} ${thing}${value === 1 ? '' : 's'}`;

function faultOf({ job, threads }: Trial, memory: number): string | undefined {
  const { peak, workspace, record } = estimateMemory(job, threads);
  if (peak > memory) return `about ${size(peak)} of memory, and this computer can give ${size(memory)}`;
  if (workspace > WORKSPACE_LIMIT)
    return `about ${size(workspace)} of memory in one thread, and a thread can have ${size(WORKSPACE_LIMIT)}`;
  if (record > RECORD_LIMIT)
    return `about ${size(record)} in one record of the database, and a record can hold ${size(RECORD_LIMIT)}`;
  return undefined;
}

const changed = (trial: Trial, changes: Partial<Job>): Trial => ({
  ...trial,
  job: { ...trial.job, ...changes },
});

const setting = (name: keyof ModelSettings) => (trial: Trial, value: number) =>
  changed(trial, { settings: { ...trial.job.settings, [name]: value } });

/** Whichever assets are kept, they have no more pairs than this. */
function withAssets(trial: Trial, assets: number): Trial {
  const within = (pairs: number) => Math.min(pairs, pairCount(assets));
  const { movingPairs, linkedPairs } = trial.job;
  return changed(trial, { assets, movingPairs: within(movingPairs), linkedPairs: within(linkedPairs) });
}

/** Those that leave the forecast as it is come first, and the choice of assets last. */
function dialsOf({ job, threads }: Trial): Dial[] {
  const { backtest, settings } = job;
  const shape = shapeOf(job);
  const dials: (Dial | false | undefined)[] = [
    {
      least: 1,
      now: threads,
      set: (trial, value) => ({ ...trial, threads: value }),
      words: (value) => `${count(value, 'thread')} (--threads ${value})`,
    },
    !backtest &&
      isSampled(shape) && {
        least: 1,
        now: settings.chains,
        set: setting('chains'),
        words: (value) => `${count(value, 'chain')} (--chains ${value})`,
      },
    !backtest &&
      isSampled(shape) && {
        least: 500,
        now: settings.draws ?? 0,
        set: setting('draws'),
        words: (value) => `${value} draws (--draws ${value})`,
      },
    backtest && {
      least: 20,
      now: backtest.days,
      set: (trial, days) => changed(trial, { backtest: { ...backtest, days } }),
      words: (value) => `the last ${value} days (--days ${value})`,
    },
    {
      least: MIN_DAYS,
      now: shape.days,
      set: setting('window'),
      // A backtest given only a window would forecast all the days after it.
      words: (value) => `a window of ${value} days (--window ${value}${backtest ? ', with --days' : ''})`,
    },
    { least: 2, now: job.assets, set: withAssets, words: (value) => `${value} of the assets (--assets)` },
  ];
  return dials.filter((dial) => !!dial).filter(({ least, now }) => now > least);
}

/** The highest value at which the job fits, if there is one. */
function highest(dial: Dial, trial: Trial, fits: (trial: Trial) => boolean): number | undefined {
  if (!fits(dial.set(trial, dial.least))) return undefined;
  let [good, bad] = [dial.least, dial.now];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (fits(dial.set(trial, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function curesOf(trial: Trial, memory: number): string {
  const fits = (each: Trial) => !faultOf(each, CURE_SHARE * memory);
  const dials = dialsOf(trial);
  const alone = dials.flatMap((dial) => {
    const value = highest(dial, trial, fits);
    return value === undefined ? [] : dial.words(value);
  });
  if (alone.length > 0) return `It would fit with ${alone.join(', or ')}.`;

  const together: string[] = [];
  for (const dial of dials) {
    const value = highest(dial, trial, fits);
    together.push(dial.words(value ?? dial.least));
    if (value !== undefined) return `It would fit with all of: ${together.join(', ')}.`;
    trial = dial.set(trial, dial.least);
  }
  return 'No smaller job would fit either. Close other programs, or import fewer assets into a new portfolio.';
}

/** Refuses a job that would run out of memory, and says what would not. */
export function admit(job: Job, { memory, threads }: Machine): void {
  const fault = faultOf({ job, threads }, memory);
  if (!fault) return;
  const what = `${job.backtest ? 'backtest' : 'forecast'} of ${count(job.assets, 'asset')}`;
  throw new InputError(
    `This ${what} on a window of ${shapeOf(job).days} days needs ${fault}. ` +
      curesOf({ job, threads }, memory),
  );
}
