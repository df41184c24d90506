import { InputError } from '../errors.ts';
import { mrsvTasks } from './mrsv/tasks.ts';
import type { Task } from '../tasks.ts';
import { crsv } from './crsv/descriptor.ts';
import { dcc } from './dcc.ts';
import { ewma } from './ewma.ts';
import type { Forecaster } from '../forecast/forecaster.ts';
import { har } from './har.ts';
import { heavy } from './heavy.ts';
import { mrsvForecaster } from './mrsv/descriptor.ts';
import { plus } from './plus/descriptor.ts';

interface Family {
  /** Answers to the family's own ids and to no others. */
  find(id: string): Forecaster | undefined;
  /** The ids to offer. */
  listed: string[];
  tasks: Task<never, unknown>[];
}

function single({ forecaster, tasks }: { forecaster: Forecaster; tasks: Task<never, unknown>[] }): Family {
  return { find: (id) => (id === forecaster.id ? forecaster : undefined), listed: [forecaster.id], tasks };
}

const MRSV_LISTED = [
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

const FAMILIES: Family[] = [
  single(plus),
  { find: mrsvForecaster, listed: MRSV_LISTED, tasks: mrsvTasks },
  single(crsv),
  single(dcc),
  single(heavy),
  single(har),
  single(ewma),
];

const LISTED = FAMILIES.flatMap(({ listed }) => listed);

/** The tasks that worker threads must know by name. */
export const modelTasks = FAMILIES.flatMap(({ tasks }) => tasks);

export function forecasterFor(id: string): Forecaster {
  for (const { find } of FAMILIES) {
    const forecaster = find(id);
    if (forecaster) return forecaster;
  }
  throw new InputError(`There is no model "${id}". Choose one of ${LISTED.join(', ')}.`);
}

/** The models to offer. Other numbers of factors and other dynamics are reached by id. */
export const modelChoices = LISTED.map((id) => ({ id, label: forecasterFor(id).label }));
