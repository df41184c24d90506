import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { CancelledError, InputError } from '../../core/errors.ts';
import { spareThreadsEach } from '../../core/tasks.ts';
import { createPool } from '../../workers/pool.ts';
import { double, fail, hang, meet, spare } from './tasks.ts';

function openPool(threads = 2) {
  const pool = createPool({ threads, workerFile: fileURLToPath(new URL('./tasks.ts', import.meta.url)) });
  onTestFinished(() => pool.close());
  return pool;
}

const meeting = (count) => ({ arrivals: new Int32Array(new SharedArrayBuffer(8)), count });

test('returns typed arrays, after the last report of progress', async () => {
  const reports = [];
  const onProgress = (done) => reports.push(done);
  expect(await openPool().run(double, Float64Array.of(1, 2), { onProgress })).toEqual(Float64Array.of(2, 4));
  expect(reports).toEqual([0.5, 1]);
});

test('runs tasks side by side from the first call, on no more threads than asked', async () => {
  const pool = openPool(3);
  const input = meeting(3);
  const threads = await Promise.all(Array.from({ length: 8 }, () => pool.run(meet, input)));
  expect(new Set(threads).size).toBe(3);
});

test('lends tasks the threads that they leave idle, and only if told how many run at once', async () => {
  const pool = openPool(2);
  const lent = [1, 2, undefined].map((sideBySide) => pool.run(spare, null, { sideBySide }));
  expect(await Promise.all(lent)).toEqual([Math.min(availableParallelism(), 2) - 1, 0, 0]);
});

test.each([
  [8, 8, 4, 1],
  [8, 8, 3, 1],
  [8, 8, 9, 0],
  [1024, 4, 1, 3],
  [64, 64, 1, 7],
])('with %i threads on %i cores, each of %i tasks is lent %i', (threads, cores, tasks, lent) => {
  expect(spareThreadsEach(threads, cores, tasks)).toBe(lent);
});

test('keeps the class of an InputError, and the stack of any other', async () => {
  const pool = openPool();
  await expect(pool.run(fail, 'input')).rejects.toStrictEqual(new InputError('Row 3 is wrong.'));
  const error = await pool.run(fail, 'other').catch((thrown) => thrown);
  expect(error).not.toBeInstanceOf(InputError);
  expect(error.stack).toMatch(/Out of range[^]*tasks\.ts/);
});

test('names a task that the workers do not know', async () => {
  await expect(openPool().run({ ...double, name: 'stranger' }, [])).rejects.toThrow(/"stranger"/);
});

test('cancels running and queued tasks, and works on', async () => {
  const pool = openPool();
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  const results = await Promise.allSettled(Array.from({ length: 12 }, () => pool.run(hang, null, options)));
  for (const { reason } of results) expect(reason).toBeInstanceOf(CancelledError);
  await expect(pool.run(double, [1], options)).rejects.toBeInstanceOf(CancelledError);
  const input = meeting(2);
  expect(new Set(await Promise.all([pool.run(meet, input), pool.run(meet, input)])).size).toBe(2);
});

test('survives the death of a thread', async () => {
  const pool = openPool(1);
  await expect(pool.run(fail, 'exit')).rejects.toThrow(/exited/);
  expect(await pool.run(double, [4])).toEqual([8]);
});

test('closing ends running and later tasks as cancelled', async () => {
  const pool = openPool();
  await expect(pool.run(hang, null, { onProgress: () => pool.close() })).rejects.toBeInstanceOf(
    CancelledError,
  );
  await expect(pool.run(double, [1])).rejects.toBeInstanceOf(CancelledError);
});
