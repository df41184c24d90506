import { ENOUGH_VALUES, scaleOf } from '../market/checks.ts';
import type { Panel } from '../market/panel.ts';
import { describePlace, faultAt } from './file-errors.ts';
import type { Units } from './import-options.ts';
import type { MarketFile } from './market-file.ts';

/** Percent a day. Decimals read as percent land below the first, and the reverse above the second. */
const PLAUSIBLE = { least: 0.15, most: 25 };
/** The two units are 100 apart, while a quiet or a wild day is seldom 20 from the recent past. */
const JUMP = 20;
const RECENT_DAYS = 60;
/** One or two returns can be tiny by chance. */
const FEW_RETURNS = 3;

export interface UnitEvidence {
  /** What the user said, which is always honoured. */
  given?: Units;
  /** The units of the portfolio's last file of this kind. */
  remembered?: Units;
  history: Panel;
}

/** The file's panel in percent. Throws when the units are unstated and the values do not bear them out. */
export function toPercent(
  { file, kind, panel: raw }: MarketFile,
  { given, remembered, history }: UnitEvidence,
): { panel: Panel; units: Units; warnings: string[] } {
  const units = given ?? remembered ?? 'percent';
  const family = kind === 'returns' ? 'returns' : 'realizedVariance';
  const factor = units === 'percent' ? 1 : kind === 'returns' ? 100 : 100 ** 2;
  const panel = { ...raw, [family]: raw[family].map((series) => series.map((value) => value * factor)) };

  const { volatility, values } = scaleOf(panel[family], family);
  const past = scaleOf(
    history[family].map((series) => series.slice(-RECENT_DAYS)),
    family,
  );
  const known = past.values >= ENOUGH_VALUES;
  const { least, most } = known ? { least: past.volatility / JUMP, most: past.volatility * JUMP } : PLAUSIBLE;
  const warnings: string[] = [];

  if (volatility < least || volatility > most) {
    const doubt =
      `read in ${units} units, the values mean a daily volatility near ${volatility.toPrecision(2)}%` +
      (known ? `, against ${past.volatility.toPrecision(2)}% in the stored data.` : '.');
    const chance = known && kind === 'returns' && values < FEW_RETURNS && volatility < least;
    if (!given && !chance) {
      throw faultAt(
        { file },
        `${doubt} Give --units decimal if 0.01 means 1%, or --units percent if 1 does.`,
      );
    }
    if (known) warnings.push(`${file}: ${doubt} Check its units.`);
  } else if (!given && !known) {
    panel.assets.forEach((column, i) => {
      const own = scaleOf([panel[family][i]], family);
      if (own.values < ENOUGH_VALUES || own.volatility >= least) return;
      warnings.push(
        `${describePlace({ file, column })}: the daily volatility is only ${own.volatility.toPrecision(2)}%. Check that it is in ${units} units like the rest.`,
      );
    });
  }
  return { panel, units, warnings };
}
