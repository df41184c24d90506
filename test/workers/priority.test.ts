import { fileURLToPath } from 'node:url';
import { getCurrentProcessPriority, WindowsThreadPriority } from '@napi-rs/nice';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createPool } from '../../workers/pool.ts';
import { lowerThreadPriority } from '../../workers/priority.ts';
import { priority } from './tasks.ts';

const BELOW_NORMAL = WindowsThreadPriority.ThreadPriorityBelowNormal;

test.each([
  ['linux', [[5]]],
  ['win32', [[BELOW_NORMAL]]],
  ['darwin', []],
  ['freebsd', []],
])('on %s, the calls of nice() are %j', (platform, calls) => {
  const nice = vi.fn();
  lowerThreadPriority(platform, nice);
  expect(nice.mock.calls).toEqual(calls);
});

test('goes on when the system refuses', () => {
  const nice = vi.fn(() => {
    throw new Error('Operation not permitted');
  });
  expect(() => lowerThreadPriority('linux', nice)).not.toThrow();
  expect(nice).toHaveBeenCalled();
});

test("lowers a pool's threads only when asked, and never the caller's", async () => {
  const usual = getCurrentProcessPriority();
  const lowered = { linux: Math.min(19, usual + 5), win32: BELOW_NORMAL }[process.platform] ?? usual;
  const workerFile = fileURLToPath(new URL('./tasks.ts', import.meta.url));
  const pools = [true, true, false].map((lowPriority) => createPool({ threads: 1, lowPriority, workerFile }));
  for (const pool of pools) onTestFinished(() => pool.close());
  expect(await Promise.all(pools.map((pool) => pool.run(priority, null)))).toEqual([lowered, lowered, usual]);
  expect(getCurrentProcessPriority()).toBe(usual);
});
