import { threadId } from 'node:worker_threads';
import { getCurrentProcessPriority } from '@napi-rs/nice';
import { InputError } from '../../core/errors.ts';
import { createHandler } from '../../workers/handler.ts';

export const double = {
  name: 'double',
  run(values, hooks) {
    hooks.progress(0.5);
    hooks.progress(1);
    return values.map((value) => 2 * value);
  },
};

/** Returns only once `count` threads are inside it together. */
export const meet = {
  name: 'meet',
  run({ arrivals, count }) {
    Atomics.add(arrivals, 0, 1);
    while (Atomics.load(arrivals, 0) < count) Atomics.wait(arrivals, 1, 0, 5);
    return threadId;
  },
};

export const hang = {
  name: 'hang',
  run(_, hooks) {
    hooks.progress(0);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  },
};

export const fail = {
  name: 'fail',
  run(kind) {
    if (kind === 'exit') process.exit(3);
    throw kind === 'input' ? new InputError('Row 3 is wrong.') : new RangeError('Out of range.');
  },
};

export const spare = { name: 'spare', run: (_, { spareThreads }) => spareThreads.count };

export const priority = { name: 'priority', run: () => getCurrentProcessPriority() };

export const handle = createHandler(async (name) =>
  [double, meet, hang, fail, spare, priority].find((task) => task.name === name),
);
