import { blankLedger } from '../../core/market/ledger.ts';
import { mergeUpdates } from '../../core/market/merge.ts';

export const dayNumber = (t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10);

export const update = (column, asset, values, from = 0) => ({
  file: 'file.csv',
  column,
  asset,
  dates: Array.from(values, (_, t) => dayNumber(from + t)),
  values: Float64Array.from(values),
});

export const ledgerOf = (...updates) => mergeUpdates(blankLedger([], []), updates).ledger;
