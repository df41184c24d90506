import { InputError } from '../../errors.ts';
import type { ForecastSettings } from './settings.ts';

/** Refuses restrictions that can only be slips, before they are kept or fitted. `assets` are all the portfolio's. */
export function checkZeroCorrelations(
  { zeroPairs = [], independentGroups = [] }: ForecastSettings,
  assets: string[],
): void {
  const grouped = independentGroups.flat();
  for (const names of [...zeroPairs, grouped]) {
    const twice = names.find((name, k) => names.indexOf(name) !== k);
    if (twice !== undefined) {
      const place = names === grouped ? 'the independent groups' : 'a zero pair';
      throw new InputError(`${twice} is named twice in ${place}. Name it once.`);
    }
  }
  if (independentGroups.length === 1) {
    throw new InputError(
      'One independent group changes nothing, since an asset in no group stays free. Give two groups or more.',
    );
  }
  const unknown = [...zeroPairs.flat(), ...grouped].find((name) => !assets.includes(name));
  if (assets.length && unknown !== undefined) {
    throw new InputError(
      `The zero correlations name "${unknown}", but there is no such asset. Choose among ${assets.join(', ')}.`,
    );
  }
}
