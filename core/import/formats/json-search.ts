import { isObject, isStamp, type JsonTable, type SizeCheck, tableOf } from './json-shapes.ts';

const MOST_WRAPPERS = 6;
const SYMBOL = /^(\d\. )?(symbol|ticker|dataset_code)$/i;
const ZONE = /time ?_?zone|^tz$/i;
const DETAILS = /^meta([ _]?data)?$|^(schema|info|request|parameters)$/i;
const TICKER = /^[^\p{Ll}\s]{1,20}( \p{Lu}{2} Equity)?$/u;
const MAIN = /price|close|hist|quote|bar|candle|daily|series|data|result|holding|position/i;

/** A table, and what its wrappers say of it. */
export interface Found extends JsonTable {
  /** The keys that lead to it. */
  path: string[];
  symbol?: string;
  zone?: string;
}

type Context = Omit<Found, keyof JsonTable>;

export const isDated = ({ rows }: JsonTable) => rows.slice(0, 3).some((row) => row.some(isStamp));

/** What an object says of the table in it, in its own keys or under one such as "meta". */
function contextOf(object: Record<string, unknown>, outer: Context): Context {
  const details = Object.entries(object).flatMap(([key, value]) =>
    DETAILS.test(key) && isObject(value) ? [value] : [],
  );
  // pandas' `table` gives a zone with the field of stamps.
  const fields = details.flatMap((each) => (Array.isArray(each.fields) ? each.fields.filter(isObject) : []));
  const entries = [object, ...details, ...fields].flatMap((each) => Object.entries(each));
  const textUnder = (name: RegExp, form: RegExp) =>
    entries.find(([key, value]) => name.test(key) && typeof value === 'string' && form.test(value))?.[1] as
      string | undefined;
  return {
    path: outer.path,
    symbol: textUnder(SYMBOL, /^[^,;]+$/) ?? outer.symbol,
    zone: textUnder(ZONE, /\/|^[+-]\d\d:\d\d$/) ?? outer.zone,
  };
}

/** Its stamp may be that of an update, rather than of a price. */
const isSummary = (table: JsonTable) =>
  !isDated(table) ||
  table.rows.length === 1 ||
  table.rows[0].every((cell) => typeof cell !== 'number' || isStamp(cell));

/** Under a key such as 2024, which is a year here and a ticker in Tokyo. */
const isPeriod = ({ path, rows }: Found) =>
  /^\d{4}/.test(path.at(-1) ?? '') &&
  rows.every((row) => row.some((cell) => `${cell}`.startsWith(path.at(-1)!) && isStamp(cell)));

function search(value: unknown, outer: Context, check: SizeCheck, depth: number): Found[] {
  if (typeof value !== 'object' || value === null || depth > MOST_WRAPPERS) return [];
  const context = isObject(value) ? contextOf(value, outer) : outer;
  const inner = () =>
    Object.entries(value).flatMap(([key, each]) => {
      if (DETAILS.test(key)) return [];
      const symbol =
        isObject(value) && TICKER.test(key) && !(key.length > 3 && MAIN.test(key)) ? key : context.symbol;
      return search(each, { ...context, symbol, path: [...context.path, key] }, check, depth + 1);
    });
  const table = tableOf(value, check);
  if (!table?.rows.some((row) => row.length > 1)) return inner();
  // Each of a list of records may be the wrapper of one asset's history.
  const wrapped = Array.isArray(value) && isSummary(table) ? inner().filter(isDated) : [];
  return wrapped.length ? wrapped : [{ ...table, ...context }];
}

/**
 * The tables to read in a JSON value, and the others. Several are read only if they are alike and each is
 * another asset's, since a list of dividends or volumes would otherwise pass for one.
 */
export function findTables(value: unknown, check: SizeCheck): { chosen: Found[]; others: Found[] } {
  const all = search(value, { path: [] }, check, 0);
  // A file of JSON lines may have only one.
  const lone = all.length || !isObject(value) ? undefined : tableOf([value], check);
  if (lone && isDated(lone) && lone.names?.some((name) => /close|price|return/i.test(`${name}`)))
    return { chosen: [{ ...lone, path: [] }], others: [] };
  const rank = (found: Found) => 2 * Number(isDated(found)) + Number(MAIN.test(found.path.at(-1) ?? ''));
  const [best] = [...all].sort((a, b) => rank(b) - rank(a) || b.rows.length - a.rows.length);
  if (!best) return { chosen: [], others: [] };
  const namesOf = ({ names }: Found) => String(names?.map(String).sort());
  const alike = all.filter(
    (found) => namesOf(found) === namesOf(best) || (found.symbol && rank(found) === rank(best)),
  );
  if (alike.every(isPeriod))
    return {
      chosen: alike.map((found) => ({ ...found, symbol: undefined })),
      others: all.filter((found) => !alike.includes(found)),
    };
  // Keys in lower case are tickers too, if each holds the same named columns and none says what those are.
  const keyOf = (found: Found) =>
    found.names && !MAIN.test(best.path.at(-1) ?? '') ? found.path.at(-1) : undefined;
  const bySymbol = new Map<string | undefined, Found>();
  for (const found of alike) {
    const name = found.symbol ?? keyOf(found);
    if (name && (found === best || !bySymbol.has(name))) bySymbol.set(name, found);
  }
  if (bySymbol.size < 2) return { chosen: [best], others: all.filter((found) => found !== best) };
  const taken = new Set(bySymbol.values());
  return {
    chosen: [...bySymbol].map(([symbol, found]) => ({ ...found, symbol })),
    others: all.filter((found) => !taken.has(found)),
  };
}
