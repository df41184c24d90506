import { InputError } from '../core/errors.ts';
import { listed } from '../core/format.ts';
import type { Flag } from './options.ts';

const SCRIPTS = ['mrsv', 'demo', 'start'];

/**
 * PowerShell can drop the `--` of `npm run mrsv -- weights --long-only`. npm then takes the flags for its own
 * settings, and the command would run without them.
 */
export function checkNoneTakenByNpm(flags: Flag[], env = process.env): void {
  if (!SCRIPTS.includes(env.npm_lifecycle_event ?? '')) return;
  const taken = flags.filter((flag) => {
    const value = env[`npm_config_${flag.name().replace(/^no-/, '').replaceAll('-', '_')}`];
    return flag.negate ? value === '' : Boolean(value);
  });
  if (!taken.length) return;
  throw new InputError(
    `npm kept ${listed(taken.map((flag) => `--${flag.name()}`))} for itself. Put "--" before the arguments, with the quotes in PowerShell.`,
  );
}
