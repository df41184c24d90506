import type { DailySeries, Reading } from '../../import/reading.ts';
import type { Renaming } from '../../market/join.ts';
import { knownSpan } from '../../market/panel.ts';
import { renamedPositions } from '../data/rename.ts';

const fold = (name: string) => name.toLowerCase();

/** "aapl" is AAPL, and "7731" is "7731 TT Equity". Two names in one file are always two assets. */
function counterpartOf(name: string, known: string[], siblings: string[]): string | undefined {
  const others = known.filter((each) => !siblings.includes(each));
  const matches = others.filter(
    (each) => fold(each) === fold(name) || fold(each).startsWith(`${fold(name)} `),
  );
  return matches.length === 1 ? matches[0] : undefined;
}

/**
 * Each of an asset's names speaks only of the days on which it was in use. Its blanks before and after them must
 * not erase the other's history, and where a file has both names, the new one has the say from its first day.
 */
function withinTheirTime(all: DailySeries[], formerNames: Renaming[]): DailySeries[] {
  const names = new Set(formerNames.flatMap(({ from, to }) => [from, to].map(fold)));
  return all.map((series) => {
    const { asset, other, quantity, dates, values } = series;
    if (!names.has(fold(asset)) && !names.has(fold(other ?? asset))) return series;
    const to = formerNames.find(({ from }) => fold(from) === fold(asset))?.to;
    const next = all.find(
      (each) =>
        each !== series &&
        to &&
        fold(each.asset) === fold(to) &&
        each.quantity === quantity &&
        each.other === other,
    );
    const handover = next?.dates[next.values.findIndex((value) => !Number.isNaN(value))];
    const [first, last] = knownSpan(values);
    const end = Math.min(last, handover ? dates.findLastIndex((date) => date < handover) : last) + 1;
    return { ...series, dates: dates.slice(first, end), values: values.slice(first, end) };
  });
}

/** The reading with its assets under the names that the portfolio, or an earlier file, already has for them. */
export function underKnownNames<Read extends Reading>(
  reading: Read,
  stored: string[],
  formerNames: Renaming[] = [],
): Read {
  const known = [...stored];
  const renamed = new Map<string, string>();
  for (const { assets } of reading.recognised) {
    for (const name of assets.filter((each) => !known.includes(each) && !renamed.has(each))) {
      const counterpart =
        formerNames.find(({ from }) => fold(from) === fold(name))?.to ?? counterpartOf(name, known, assets);
      if (counterpart) renamed.set(name, counterpart);
      else known.push(name);
    }
  }
  if (renamed.size + formerNames.length === 0) return reading;
  const nameOf = (name: string) => renamed.get(name) ?? name;
  const rename = <Entry extends { asset: string }>(entry: Entry): Entry => ({
    ...entry,
    asset: nameOf(entry.asset),
  });
  const { holdings, groups } = reading;
  return {
    ...reading,
    recognised: reading.recognised.map((file) => ({
      ...file,
      assets: [...new Set(file.assets.map(nameOf))],
    })),
    series: withinTheirTime(reading.series, formerNames)
      .map((series) => ({
        ...rename(series),
        other: series.other && nameOf(series.other),
      }))
      .filter(({ asset, other }) => asset !== other),
    holdings: holdings && {
      ...holdings,
      positions: [...renamed].reduce(
        (positions, [from, to]) => renamedPositions(positions, { from, to }),
        holdings.positions,
      ),
    },
    groups: groups?.map(rename),
    warnings: [...reading.warnings, ...[...renamed].map(([from, to]) => `"${from}" was taken to be ${to}.`)],
  };
}
