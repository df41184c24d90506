import { availableParallelism, freemem, totalmem } from 'node:os';
import type { Machine } from '../../forecast/cost.ts';
import { InputError } from '../../errors.ts';

/** In bytes. */
export interface MemoryReadings {
  total: number;
  /** Undefined where the system leaves its caches out of the figure, which then means little. */
  free?: number;
  /** By this process, whose memory an estimate includes. */
  held: number;
  /** A container's limit. Without one, Node gives 0, undefined or 2⁶⁴, by its version. */
  limit?: number;
  isElectron?: boolean;
}

/** A busy computer can page other programs out, and a job that ran yesterday should not be refused by chance. */
const LEAST_SHARE = 0.5;
const UNKNOWN_FREE_SHARE = 0.75;

/** Chromium gives all of a process's arrays one pool of 8 GiB, however much memory the computer has. */
const ELECTRON_BYTES = 8e9;

export function memoryToGive({ total, free, held, limit, isElectron }: MemoryReadings): number {
  const share = free === undefined ? UNKNOWN_FREE_SHARE * total : Math.max(free + held, LEAST_SHARE * total);
  return Math.min(share, total, limit || Infinity, isElectron ? ELECTRON_BYTES : Infinity);
}

/** `process.availableMemory` is not used: in a container it counts the file cache as taken. */
function readMemory(): MemoryReadings {
  const [major, minor] = process.versions.uv.split('.').map(Number);
  const countsCaches =
    process.platform === 'win32' || (process.platform === 'linux' && (major > 1 || minor >= 45));
  return {
    total: totalmem(),
    free: countsCaches ? freemem() : undefined,
    held: process.memoryUsage.rss(),
    isElectron: 'electron' in process.versions,
    limit: process.constrainedMemory?.(),
  };
}

function statedMemory(): number | undefined {
  const text = process.env.MRSV_MEMORY_GB;
  if (!text) return undefined;
  if (Number(text) > 0) return 1e9 * Number(text);
  throw new InputError(`MRSV_MEMORY_GB is "${text}". Give a number of gigabytes, such as 8, or unset it.`);
}

/** This computer as it is now, but for what the host has stated. */
export function machineOf({
  memory,
  threads,
  cores = availableParallelism(),
}: Partial<Machine> = {}): Machine {
  return { memory: memory ?? statedMemory() ?? memoryToGive(readMemory()), threads: threads ?? cores, cores };
}
