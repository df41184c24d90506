import { only } from '../../numerics/lists.ts';
import { InputError } from '../../errors.ts';
import { MAX_ASSETS, MAX_DAYS } from '../../import/limits.ts';
import type { Quantity, Reading } from '../../import/reading.ts';
import { absurdFindings, IMPOSSIBLE_SCALE, scaleFindings } from '../../market/check/values.ts';
import { describeFix, fixId } from '../../market/fixes.ts';
import { panelOf } from '../../market/derive.ts';
import type { Column } from '../../market/ledger.ts';
import { mergeUpdates, revisionsBetween } from '../../market/merge.ts';
import type { MarketData } from '../../store/market-data.ts';
import { listed } from '../../format.ts';

const COLUMNS: Record<Quantity, Column> = {
  return: 'returns',
  close: 'closes',
  intradayClose: 'intradayCloses',
  sessionReturn: 'sessionReturns',
  realizedVariance: 'realizedVariance',
  realizedCorrelation: 'realizedCorrelation',
  open: 'opens',
  high: 'highs',
  low: 'lows',
  tradedClose: 'tradedCloses',
  splitRatio: 'splitRatios',
  volume: 'volumes',
};

export interface MergedData extends MarketData {
  changedDates: Set<string>;
  revisedValues: number;
  warnings: string[];
}

function assetsOf({ series }: Reading, ...quantities: Quantity[]): string[] {
  return [
    ...new Set(series.filter(({ quantity }) => quantities.includes(quantity)).map(({ asset }) => asset)),
  ];
}

/** Measures of an asset that has no returns, or a matrix that lacks one that has, usually mean a misspelt name. */
function checkAssetsAgree(stored: MarketData, reading: Reading): void {
  const brought = assetsOf(reading, 'return', 'close', 'intradayClose');
  const priced = [...stored.ledger.assets, ...brought];
  const sources = reading.recognised.filter(({ kind }) => !kind.startsWith('realized-'));
  for (const { file, kind, assets } of reading.recognised) {
    if (!kind.startsWith('realized-') || priced.length === 0) continue;
    const isPair = kind === 'realized-covariance' && sources.length === 1 && reading.recognised.length === 2;
    const extra = assets.filter((asset) => !priced.includes(asset));
    const lacking = isPair ? brought.filter((asset) => !assets.includes(asset)) : [];
    if (extra.length + lacking.length === 0) continue;
    const differences = [
      extra.length && `adds ${listed(extra)}`,
      lacking.length && `lacks ${listed(lacking)}`,
    ];
    throw new InputError(
      `${file}, row 1: the assets differ from those of ${sources[0]?.file ?? 'the portfolio'}: this file ` +
        `${differences.filter(Boolean).join(' and ')}. Give both the same names` +
        (extra.length
          ? ', and import the returns or prices of every asset.'
          : ', or import the files one at a time.'),
    );
  }
}

function checkSize(place: string, assets: number, days: number): void {
  if (assets > MAX_ASSETS) {
    throw new InputError(
      `${place}: this makes ${assets} assets, and a portfolio holds ${MAX_ASSETS}. Keep those that you hold.`,
    );
  }
  if (days > MAX_DAYS) {
    throw new InputError(
      `${place}: this makes ${days} days, and a portfolio holds ${MAX_DAYS}. Leave out the oldest.`,
    );
  }
}

/** The stored data with a reading laid over it. It changes nothing, so a refusal loses nothing. */
export function mergeReading(stored: MarketData, reading: Reading, declinedFixes: string[]): MergedData {
  const place = listed(reading.recognised.map(({ file }) => file));
  const names = new Set([...stored.ledger.assets, ...reading.series.map(({ asset }) => asset)]);
  checkSize(place, names.size, 0);
  checkAssetsAgree(stored, reading);
  const updates = reading.series.map((series) => ({ ...series, column: COLUMNS[series.quantity] }));
  const { ledger, changedDates, rebased } = mergeUpdates(stored.ledger, updates);
  checkSize(place, names.size, ledger.dates.length);

  const merged = panelOf(ledger, stored.fixes, stored.settings);
  const [mismatch] = scaleFindings(merged, IMPOSSIBLE_SCALE);
  if (mismatch) {
    throw new InputError(
      `${place}, column ${mismatch.assets[0]}: ${mismatch.message} Import the files one at a time, each with its own --units.`,
    );
  }
  const absurd = absurdFindings(merged).filter(({ fixes }) => !declinedFixes.includes(fixId(fixes[0])));
  const setAside = absurd.map(({ fixes }) => fixes[0]);
  const fixes = [
    ...stored.fixes.filter((old) => !setAside.some((fix) => fixId(fix) === fixId(old))),
    ...setAside,
  ];
  const { count, example } = revisionsBetween(stored.panel, merged);
  const added = stored.ledger.assets.length > 0 ? ledger.assets.slice(stored.ledger.assets.length) : [];
  const warnings = [
    ...reading.warnings,
    ...(example
      ? [`The files revised ${example}${count > 1 ? `, and ${count - 1} more stored values` : ''}.`]
      : []),
    ...only(
      rebased.length,
      `The prices of ${listed(rebased)} are adjusted differently from the stored ones, which were scaled to match.`,
    ),
    ...only(added.length, `New to the portfolio: ${listed(added)}.`),
    ...absurd.map(
      ({ message, fixes: [fix] }) =>
        `${message} Done, and can be undone in the data check: ${describeFix(fix)}.`,
    ),
  ];
  return {
    ledger,
    fixes,
    settings: stored.settings,
    panel: setAside.length ? panelOf(ledger, fixes, stored.settings) : merged,
    changedDates,
    revisedValues: count,
    warnings,
  };
}
