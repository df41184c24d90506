import { InputError } from '../errors.ts';
import type { Task } from '../tasks.ts';
import type { Forecaster } from './forecaster.ts';
import { mrsvForecaster, mrsvTasks } from './mrsv.ts';

/** Each answers to its own ids and to no others. */
const families: ((id: string) => Forecaster | undefined)[] = [mrsvForecaster];

/** The tasks that worker threads must know by name. */
export const modelTasks: Task<never, unknown>[] = [...mrsvTasks];

const LISTED = [
  'mrsv-l1-s',
  'mrsv-l2-s',
  'mrsv-l1-c',
  'mrsv-l2-c',
  'mrsv-lfull-s',
  'mrsv-lfull-c',
  'mrsv-l1-s-const',
  'mrsv-l1-s-ar1',
  'mrsv',
  'msv',
];

export function forecasterFor(id: string): Forecaster {
  for (const family of families) {
    const forecaster = family(id);
    if (forecaster) return forecaster;
  }
  throw new InputError(`There is no model "${id}". Choose one of ${LISTED.join(', ')}.`);
}

/** The models to offer. Other numbers of factors and other dynamics are reached by id. */
export const modelChoices = LISTED.map((id) => ({ id, label: forecasterFor(id).label }));
