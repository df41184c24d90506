import { calls, isCallName, type CallName, type CallOptions, type Desk } from '../core/desk/api.ts';
import { InputError } from '../core/errors.ts';
import { outcomeOf, type Outcome } from '../workers/outcome.ts';
import type { FileHandles } from './file-handles.ts';

/** What both hosts put behind the page. */
export interface Backend {
  desk: Pick<Desk, 'call'>;
  files: FileHandles;
}

function withPaths(name: CallName, input: unknown, files: FileHandles): unknown {
  if (typeof input !== 'object' || input === null) throw new InputError(`"${name}" takes an object.`);
  const fields: Record<string, unknown> = { ...input };
  for (const [field, access] of Object.entries(calls[name].paths ?? {})) {
    const value = fields[field];
    if (!access || value === undefined) continue;
    fields[field] = Array.isArray(value)
      ? value.map((handle) => files.pathOf(handle, access))
      : files.pathOf(value, access);
  }
  return fields;
}

function mapText(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item) => mapText(item, change));
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapText(item, change)]));
}

/** Answers a call from the page, which is not trusted: its name and files are checked here, the rest by the desk. */
export async function answerPageCall(
  { desk, files }: Backend,
  { name, input }: { name?: unknown; input?: unknown },
  options: CallOptions,
): Promise<Outcome> {
  const outcome = await outcomeOf(() => {
    if (!isCallName(name)) throw new InputError(`There is no call named ${JSON.stringify(name)}.`);
    return desk.call(name, withPaths(name, input, files) as never, options);
  });
  if ('failure' in outcome) {
    const { kind, message, stack } = outcome.failure;
    if (stack) console.error(stack);
    return { failure: { kind, message: files.withoutStaging(message) } };
  }
  if (!isCallName(name) || !calls[name].paths) return outcome;
  return { output: mapText(outcome.output, (text) => files.withoutStaging(text)) };
}
