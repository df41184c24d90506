import { InvalidArgumentError } from 'commander';
import {
  overlayPriors,
  PRIOR_KEYS,
  priorChoicesSchema,
  type PriorChoices,
} from '../core/desk/settings/priors.ts';
import { describeIssues } from '../core/desk/validate.ts';
import { InputError } from '../core/errors.ts';
import { faultAt } from '../core/file-errors.ts';

/** Adds one choice, such as `phi.a` and 20, to the earlier ones. */
export function withPrior(key: string, value: number, earlier?: PriorChoices): PriorChoices | undefined {
  const [name, part] = key.split('.');
  if (!PRIOR_KEYS.includes(key)) {
    const related = PRIOR_KEYS.filter((known) => known.split('.')[0].toLowerCase() === name.toLowerCase());
    const choices = (related.length ? related : PRIOR_KEYS).join(', ');
    throw new InvalidArgumentError(`There is no prior "${key}". Choose among ${choices}.`);
  }
  return overlayPriors(earlier, { [name]: part ? { [part]: value } : value });
}

export async function readPriors(file: string): Promise<PriorChoices> {
  const { readText } = await import('../core/import/formats/text.ts');
  let priors: unknown;
  try {
    priors = JSON.parse(await readText(file));
  } catch (error) {
    // The reader's advice to save as CSV would mislead here.
    const unreadable = error instanceof InputError && error.message.includes('CSV');
    if (!unreadable && !(error instanceof SyntaxError)) throw error;
    const cause = error instanceof SyntaxError ? ` (${error.message})` : '';
    throw faultAt({ file }, `this is not JSON text${cause}. Write it in UTF-8, like {"phi": {"a": 20}}.`);
  }
  const parsed = priorChoicesSchema.safeParse(priors);
  if (!parsed.success) throw faultAt({ file }, describeIssues(parsed.error, ['priors']));
  return parsed.data;
}
