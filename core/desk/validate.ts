import type { z } from 'zod';
import { InputError } from '../errors.ts';
import { hyphenated } from '../format.ts';
import { calls, isCallName, type CallName, type ParsedInput } from './api.ts';

/** A field goes by the name of its flag, and a prior by its whole key. */
function fieldName(path: PropertyKey[]): string {
  const keys = path.filter((key) => typeof key === 'string');
  const prior = keys.includes('priors') ? keys.slice(keys.indexOf('priors') + 1) : [];
  if (prior.length) return `prior ${prior.join('.')}`;
  return hyphenated(keys.at(-1) ?? 'input');
}

/** `within` is the path to the value that was checked. */
export function describeIssues({ issues }: z.ZodError, within: string[] = []): string {
  return issues.map(({ path, message }) => `Bad ${fieldName([...within, ...path])}: ${message}.`).join(' ');
}

/** Throws an InputError that names each bad field. */
export function parseInput<Name extends CallName>(name: Name, input: unknown): ParsedInput<Name> {
  if (!isCallName(name)) throw new InputError(`There is no call named "${String(name)}".`);
  const parsed = (calls[name].input as z.ZodType).safeParse(input ?? {});
  if (parsed.success) return parsed.data as ParsedInput<Name>;
  throw new InputError(describeIssues(parsed.error));
}
