import { totalmem } from 'node:os';
import { afterEach, expect, it, vi } from 'vitest';
import { machineOf, memoryToGive } from '../../../core/desk/sizing/machine.ts';

afterEach(() => vi.unstubAllEnvs());

it.each([
  ['what is free and what it holds', { free: 10, held: 1 }, 11],
  ['half of a busy computer', { free: 1 }, 8],
  ['most of one whose free memory is unknown', {}, 12],
  ["a container's limit", { free: 15, limit: 2 }, 2],
  ['no heed to a limit of zero', { free: 15, limit: 0 }, 15],
  ['no heed to an unlimited limit', { free: 15, limit: 2 ** 64 }, 15],
  ['no more than one Electron process can allocate', { total: 64e9, free: 60e9, isElectron: true }, 8e9],
  ['a small computer in Electron what it has', { free: 10, isElectron: true }, 10],
])('gives %s', (_, readings, expected) => {
  expect(memoryToGive({ total: 16, held: 0, ...readings })).toBe(expected);
});

it('reads this computer, unless MRSV_MEMORY_GB states its memory', () => {
  vi.stubEnv('MRSV_MEMORY_GB', '');
  expect(machineOf().memory).toBeGreaterThan(0);
  expect(machineOf().memory).toBeLessThanOrEqual(totalmem());
  vi.stubEnv('MRSV_MEMORY_GB', '2.5');
  expect(machineOf({ threads: 3 })).toMatchObject({ memory: 2.5e9, threads: 3 });
  vi.stubEnv('MRSV_MEMORY_GB', '8GB');
  expect(machineOf).toThrow(/MRSV_MEMORY_GB is "8GB"/);
});
