import type { Reading } from '../../import/reading.ts';

const fold = (name: string) => name.toLowerCase();

/** "aapl" is AAPL, and "7731" is "7731 TT Equity". Two names in one file are always two assets. */
function counterpartOf(name: string, known: string[], siblings: string[]): string | undefined {
  const others = known.filter((each) => !siblings.includes(each));
  const matches = others.filter(
    (each) => fold(each) === fold(name) || fold(each).startsWith(`${fold(name)} `),
  );
  return matches.length === 1 ? matches[0] : undefined;
}

/** The reading with its assets under the names that the portfolio, or an earlier file, already has for them. */
export function underKnownNames<Read extends Reading>(reading: Read, stored: string[]): Read {
  const known = [...stored];
  const renamed = new Map<string, string>();
  for (const { assets } of reading.recognised) {
    for (const name of assets.filter((each) => !known.includes(each) && !renamed.has(each))) {
      const counterpart = counterpartOf(name, known, assets);
      if (counterpart) renamed.set(name, counterpart);
      else known.push(name);
    }
  }
  if (renamed.size === 0) return reading;
  const nameOf = (name: string) => renamed.get(name) ?? name;
  const rename = <Entry extends { asset: string }>(entry: Entry): Entry => ({
    ...entry,
    asset: nameOf(entry.asset),
  });
  const { holdings, groups } = reading;
  return {
    ...reading,
    recognised: reading.recognised.map((file) => ({ ...file, assets: file.assets.map(nameOf) })),
    series: reading.series.map((series) => ({
      ...rename(series),
      other: series.other && nameOf(series.other),
    })),
    holdings: holdings && { ...holdings, positions: holdings.positions.map(rename) },
    groups: groups?.map(rename),
    warnings: [...reading.warnings, ...[...renamed].map(([from, to]) => `"${from}" was taken to be ${to}.`)],
  };
}
