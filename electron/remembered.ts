import { readFileSync, writeFileSync } from 'node:fs';
import type * as z from 'zod';

/** Null when there is no such file, or it is damaged: the app can always do without what it remembered. */
export function recall<Value>(path: string, schema: z.ZodType<Value>): Value | null {
  try {
    return schema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return null;
  }
}

export function remember(path: string, value: unknown): void {
  try {
    writeFileSync(path, JSON.stringify(value));
  } catch (error) {
    console.error(`${path} was not saved: ${(error as Error).message}`);
  }
}
