import type { z } from 'zod';
import { InputError } from '../errors.ts';
import { calls, isCallName, type CallName, type ParsedInput } from './api.ts';

/** Throws an InputError that names each bad field. */
export function parseInput<Name extends CallName>(name: Name, input: unknown): ParsedInput<Name> {
  if (!isCallName(name)) throw new InputError(`There is no call named "${String(name)}".`);
  const parsed = (calls[name].input as z.ZodType).safeParse(input ?? {});
  if (parsed.success) return parsed.data as ParsedInput<Name>;
  const faults = parsed.error.issues.map(({ path, message }) => {
    const field = path.filter((key) => typeof key === 'string').at(-1) ?? 'input';
    return `Bad ${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}: ${message}.`;
  });
  throw new InputError(faults.join(' '));
}
