import { InvalidArgumentError } from 'commander';
import {
  overlayPriors,
  PRIOR_KEYS,
  priorChoicesSchema,
  type PriorChoices,
} from '../core/desk/settings/priors.ts';
import type { ForecastSettings } from '../core/desk/settings/settings.ts';
import { describeIssues } from '../core/desk/validate.ts';
import { InputError } from '../core/errors.ts';
import { faultAt } from '../core/file-errors.ts';
import { seedFlag } from './flags.ts';
import { decimal, filled, flag, list, repeated, toggle, type ValuesOf, whole } from './options.ts';

function pair(text: string): [string, string] {
  const names = list(text);
  if (names.length === 2) return [names[0], names[1]];
  throw new InvalidArgumentError('Name two assets, such as IBM,JPM. Repeat the flag for more pairs.');
}

/** Adds one choice, such as phi.a=20, to the earlier ones. */
function prior(text: string, earlier?: PriorChoices): PriorChoices | undefined {
  const parts = text.split('=').map((part) => part.trim());
  if (parts.length !== 2)
    throw new InvalidArgumentError('Give one key and its value, such as phi.a=20. Repeat the flag for more.');
  const [key, value] = [parts[0], decimal(parts[1])];
  const [name, part] = key.split('.');
  if (!PRIOR_KEYS.includes(key)) {
    const related = PRIOR_KEYS.filter((known) => known.split('.')[0].toLowerCase() === name.toLowerCase());
    const choices = (related.length ? related : PRIOR_KEYS).join(', ');
    throw new InvalidArgumentError(`There is no prior "${key}". Choose among ${choices}.`);
  }
  return overlayPriors(earlier, { [name]: part ? { [part]: value } : value });
}

async function readPriors(file: string): Promise<PriorChoices> {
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

function once(text: string, earlier?: string): string {
  if (earlier === undefined) return filled(text);
  throw new InvalidArgumentError('Give this flag only once.');
}

export const modelFlags = [
  flag('--assets <A,B>', 'the assets to use, in this order (default: all)', list),
  flag('--model <id>', 'the model, from "mrsv models" (default: mrsv-plus)'),
  flag('--window <days>', 'the most recent days to fit', whole),
  flag('--horizon <days>', 'the days that the forecast spans', whole),
  flag('--chains <n>', 'Markov chains', whole),
  flag('--draws <n>', 'draws per chain (default: until precise)', whole),
  flag('--burn-in <n>', 'sweeps to discard per chain', whole),
  seedFlag,
  flag('--prior <key=value>', 'one number of a prior, such as phi.a=20 (repeatable)', prior),
  flag('--prior-file <file>', 'priors in JSON, such as {"phi": {"a": 20}}', once),
  flag('--zero-pair <A,B>', 'fix this correlation at zero (repeatable)', repeated(pair)),
  flag('--independent-group <A,B>', 'assets uncorrelated with the other groups (repeatable)', repeated(list)),
  toggle('--free-correlations', 'drop the zero pairs and independent groups kept in the settings'),
];

export async function forecastSettingsOf(flags: ValuesOf<typeof modelFlags>): Promise<ForecastSettings> {
  const { assets, model, window, horizon, chains, draws, burnIn, seed } = flags;
  const unnamed = flags.freeCorrelations ? [] : undefined;
  const structure = {
    priors: overlayPriors(flags.priorFile ? await readPriors(flags.priorFile) : undefined, flags.prior),
    zeroPairs: flags.zeroPair ?? unnamed,
    independentGroups: flags.independentGroup ?? unnamed,
  };
  return { assets, model, window, horizon, chains, draws, burnIn, seed, ...structure };
}
