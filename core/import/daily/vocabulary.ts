import { ADJUSTED_WORDS, FIELD_WORDS, PRICE_WORDS, ROLE_WORDS, UNADJUSTED_WORDS } from './market-words.ts';

/** Lower case without accents or punctuation, and with camelCase split: "AdjClose*" becomes "adj close". */
export function words(label: string): string {
  return label
    .replace(/\b(?:[Cc]lose|CLOSE)\.\d+$/, 'close')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replace(/ı/g, 'i')
    .replace(/[%％]/g, ' pct ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

const whole = (...patterns: string[]) => new RegExp(`^(?:${patterns.join('|')})$`);

const RETURN = '(?:returns?|rets?|rendite|rendement)';
const BAR = '(?:px |tr price |tr |dly ?|day )?';
const REALIZED = '(?:reali[sz]ed )?';

/** What a column can hold. Where an asset has several columns for one purpose, the earliest here is read. */
const FIELDS = {
  adjustedClose: whole(
    '(?:split |dividend )?adj(?:usted)? ?(?:close|closing|last|price|prc)(?: price)?',
    '(?:close|price) ?adj(?:usted)?',
    'adjusted|tot(?:al)? return index.*|ri|tri',
  ),
  totalReturn: whole(`(?:day to day )?tot(?:al)? ${RETURN}(?: .*dvds| 1 ?d)?`, 'ret|dly ?ret'),
  close: whole(
    '(?:tr |official |px |dly ?)?(?:price ?)?clos(?:e|ing)(?: ?price| last| value)?',
    '(?:dly ?)?prc|prccd|cls pric|c',
  ),
  settlement: whole('(?:px )?settle(?:ment)?(?: price)?'),
  last: whole('(?:px )?last(?: price| trade| traded price)?|ltp|trdprc 1'),
  price: whole('prices?|nav|net asset value|(?:px )?mid(?: price)?|index level|p'),
  logReturn: whole(`(?:log|ln) ?${RETURN}`, `${RETURN} log`),
  return: whole(`(?:simple |arithmetic )?${RETURN}`, `(?:c to c|close to close)(?: ${RETURN})?`),
  change: whole(
    '(?:pct|percent) (?:change|chg)|(?:change|chg) (?:pct|percent)(?: 1d)?|(?:dly ?)?retx|p ?change',
  ),
  openToClose: whole(`(?:o to c|open to close)(?: ${RETURN})?`),
  variance: whole(`${REALIZED}(?:variances?|var)|rv ?\\d*(?: ?min)?|reali[sz]ed kernel|rk`),
  volatility: whole(`${REALIZED}volatilit(?:y|ies)|reali[sz]ed vol|rvol`),
  correlation: whole(`${REALIZED}(?:correlations?|corr?)|rcorr?|rho`),
  covariance: whole(`${REALIZED}(?:covariances?|covar|cov)|rcov`),
  open: whole(`${BAR}open(?:ing)?(?: ?price| ?prc)?|opn pric|prcod|o`),
  high: whole(`${BAR}high(?:est)?(?: ?price)?|hgh pric|askhi|prchd|h`),
  low: whole(`${BAR}low(?:est)?(?: ?price)?|lw pric|bidlo|prcld|l`),
  adjustedOpen: whole('adjo'),
  adjustedHigh: whole('adjh'),
  adjustedLow: whole('adjl'),
  volume: whole(
    `${BAR}(?:total )?(?:volume|vol)|shares traded|(?:total )?traded (?:quantity|qty)|tottrdqty|ttl trd qnty|cshtrd|v`,
  ),
  /** An adjustment factor that the numbers have yet to show to be one of the next four. */
  factor: whole(
    '(?:cum(?:ulative)? )?(?:price )?(?:adj(?:ust|ustment)?|[hq]fq) ?(?:factor|fac|ratio|coefficient)|factor',
  ),
  /** Cumulative factors, by which a price is multiplied or divided. */
  multiplier: whole('(?:adj(?:ustment)? |price )multiplier'),
  divisor: whole('cfacpr|ajexdi|dly ?cum ?fac ?pr'),
  /** Of the day: shares after for each share before, and its inverse. */
  splitRatio: whole('(?:stock )?splits?(?: ?(?:coefficient|coef|ratio|factor))?'),
  priceRatio: whole('split price ratio'),
  holding: whole(
    '(?:(?:no|number) of )?(?:shares|quantity|qty|units|positions?|holdings?)(?: held| outstanding)?',
    '(?:portfolio )?weights?|(?:market|mkt|position) val(?:ue)?',
  ),
  other: whole(
    `${BAR}(?:bid|ask|vwap)(?: price)?|adj(?:usted)? ?(?:volume|vol)`,
    '(?:prev(?:ious)?|pre) ?close|change|chg|turnover|trades|count|open ?int(?:erest)?|market cap|shrout',
    'dividends?(?: amount)?|div cash|capital gains|year|month|weekday',
  ),
};

export type Field = keyof typeof FIELDS;
export const FIELD_ORDER = Object.keys(FIELDS) as Field[];

const compact = (text: string) => text.replaceAll(' ', '');
const termsOf = (lines: string[]) =>
  lines.flatMap((line) => line.split(', ').map((term) => compact(words(term))));
const FOREIGN_FIELDS = new Map(
  Object.entries(FIELD_WORDS).flatMap(([field, lines]) =>
    termsOf(lines).map((term) => [term, field as Field]),
  ),
);
const WHEN_ADJUSTED: Partial<Record<Field, Field>> = {
  close: 'adjustedClose',
  last: 'adjustedClose',
  price: 'adjustedClose',
  open: 'adjustedOpen',
  high: 'adjustedHigh',
  low: 'adjustedLow',
  volume: 'other',
};

/** Words that are also tickers, and so name a field only in the company of others. */
const TICKER_LIKE = whole('[cpohlv]|ri|tri|rv|rk|nav|mid|var|corr?|cov|rho|low|open|ask|bid|vol|chg|ltp|qty');
const CURRENCIES =
  'usd|eur|gbp|gbx|jpy|chf|cny|rmb|hkd|inr|rs|krw|brl|rub|try|tl|idr|sek|nok|dkk|pln|cad|aud';
const QUALIFIERS = new RegExp(
  `^(?:\\d |daily )|(?: (?:in )?(?:pct|percent|decimal|${CURRENCIES}|daily|annuali[sz]ed))+$`,
  'g',
);
/** A unit in another script, as in "收盘价(元)". Latin letters there may be a ticker. */
const UNIT = /\s*[(（[][^A-Za-z\d%]+[)）\]]$/;

function fieldOfWords(text: string): Field | undefined {
  const find = (each: string) =>
    FOREIGN_FIELDS.get(compact(each)) ?? FIELD_ORDER.find((field) => FIELDS[field].test(each));
  return (
    find(text) ??
    find(text.replace(QUALIFIERS, '')) ??
    FOREIGN_FIELDS.get(compact(text.replace(PRICE_WORDS, '')))
  );
}

function findField(label: string): Field | undefined {
  const plain = words(label);
  const without = (marker: RegExp) => words(plain.replace(marker, ' ').replace(/ [元円원]$/, ''));
  const field = fieldOfWords(plain);
  if (field) return field;
  // Beside a plain "Close", which must then be the adjusted one, this comes second.
  if (UNADJUSTED_WORDS.test(plain)) {
    const rest = fieldOfWords(without(UNADJUSTED_WORDS));
    return rest === 'close' ? 'price' : rest;
  }
  if (ADJUSTED_WORDS.test(plain)) {
    const rest = without(ADJUSTED_WORDS);
    return /^(?:[价價]格?|주가)$/.test(rest) ? 'adjustedClose' : WHEN_ADJUSTED[fieldOfWords(rest) ?? 'other'];
  }
  return UNIT.test(label) ? findField(label.replace(UNIT, '')) : undefined;
}

/** A universe repeats a few labels thousands of times. */
const found = new Map<string, Field | undefined>();

export function fieldOf(label: string): Field | undefined {
  if (found.size > 10_000) found.clear();
  if (!found.has(label)) found.set(label, findField(label));
  return found.get(label);
}

/** Whether such a column can be an asset's values, rather than only go with them. */
export function isReadable(field: Field | undefined): boolean {
  return field !== undefined && FIELD_ORDER.indexOf(field) < FIELD_ORDER.indexOf('open');
}

export function couldBeTicker(label: string): boolean {
  const plain = words(label);
  // The short words of other languages, such as SON and MAX, are tickers somewhere.
  return TICKER_LIKE.test(plain) || (/^(?:[A-Z]{1,5}|[a-z]{1,4})$/.test(label) && FOREIGN_FIELDS.has(plain));
}

/** Whether a name is written as a ticker or a code is, rather than as a word. */
export function looksLikeTicker(label: string): boolean {
  return /^[A-Z\d^][A-Z\d .:=^/_&-]*$|\d|\b(?:Equity|Index|Curncy|Comdty)$/.test(label);
}

/** Whether these labels say what their columns hold, rather than whose they are. */
export function namesFields(labels: string[]): boolean {
  const named = labels.filter(Boolean);
  const fields = named.filter(fieldOf);
  if (fields.some((label) => isReadable(fieldOf(label)) && !couldBeTicker(label))) return true;
  if (fields.length < named.length) return false;
  return (
    ['o', 'h', 'l'].every((letter) => fields.map(words).includes(letter)) ||
    fields.some((label) => !couldBeTicker(label) || /^(rv|nav)$/i.test(label))
  );
}

export const trimLabel = (text: string) => text.replace(/^[\s_:|,('"[-]+|[\s_.:|,)'"\]-]+$/g, '');

/** "BAC C-to-C" or "Close_AAPL" as an asset and a field, taking the longest field that fits. */
export function splitLabel(label: string): { asset: string; field: Field; slot: string } | undefined {
  const cuts = [...label.matchAll(/[\s_.:|,([-]+/g)].map(({ index = 0, 0: gap }) => [
    label.slice(0, index),
    label.slice(index + gap.length),
  ]);
  const readings = [...cuts, ...cuts.map(([left, right]) => [right, left])]
    // One letter after a ticker is a share class or an exchange, as in AAPL.O.
    .filter(([asset, field]) => trimLabel(asset) && trimLabel(field).length > 1 && fieldOf(field))
    .filter(([asset, field]) => label.startsWith(asset) || !/^t?ri$/i.test(field))
    .sort((a, b) => Number(couldBeTicker(a[1])) - Number(couldBeTicker(b[1])) || b[1].length - a[1].length);
  const field = readings.length ? fieldOf(readings[0][1]) : undefined;
  return field && { asset: trimLabel(readings[0][0]), field, slot: trimLabel(readings[0][1]) };
}

const ROLES = {
  date: whole(
    '(?:trade |trading |price |as ?of |business |local |open )?(?:dates?|day|time|date ?time|time ?stamp)(?: \\d+| utc| gmt)?',
    'dt|as ?of|datum|fecha|data|datadate|(?:dly ?)?cal ?dt|yyyymmdd|observation date',
  ),
  sideDate: /\b(?:ex|pay|payment|record|declaration|close|end|expiry|maturity|report|settlement)\b|..dt$/,
  ticker: whole(
    '(?:tickers?|symbols?|sym|tic|ric|assets?|instrument|security|stock|code|ts code)(?: ?(?:id|symbol|code|[12abij]))?',
  ),
  stableId: whole('permno|gvkey'),
  otherId: whole(
    'isin|cusip|sedol|figi|id|secid|(?:stock |company |security |asset )?name|company|fund|holding',
  ),
  counter: whole('|unnamed \\d+|index|idx|row|no|nr|id|obs|x|(?:index )?level \\d+'),
  series: whole(
    'series|scty srs|exchange|exch|market|mic|venue|board ?(?:id)?|segment|(?:share )?class|currency|ccy',
  ),
  value: whole('values?|val|obs value|wert|valeur'),
  rate: whole(
    'rf|rfr|(?:.* )?risk ?free(?: .*)?|(?:.* )?t ?bills?(?: .*)?|(?:.* )?fed(?:eral)? funds(?: .*)?',
    '(?:.*(?:treasury|bund|gilt|\\d ?[my]).* )?yield',
    'dff|effr|fedfunds|dgs\\d+(?:mo)?|dtb\\d+(?:wk|yr)?|irx|sofr|estr|eonia|sonia|saron|(?:eur|l)ibor.*',
    '(?:interest|cash|deposit) rate|(?:usgg\\d+(?:m|yr)|fedl01|sofrrate) index',
  ),
};

const FOREIGN_ROLES = new Map(
  Object.entries(ROLE_WORDS).flatMap(([role, lines]) => termsOf(lines).map((term) => [term, role])),
);

export function hasRole(label: string, role: keyof typeof ROLES): boolean {
  const plain = words(label);
  return ROLES[role].test(plain) || FOREIGN_ROLES.get(compact(plain)) === role;
}

const HINTS = {
  prices: /\b(?:prices?|closes?|closing|nav|px last|return index)\b/,
  returns: /\b(?:returns?|rets?)\b(?! index)/,
  variance: /\b(?:variances?|rv ?\d*)\b/,
  volatility: /\b(?:volatilit(?:y|ies)|vols?|rvol)\b/,
  covariance: /\b(?:covariances?|covar|r?cov|vech)\b/,
  correlation: /\b(?:correlations?|r?corr?)\b/,
  rate: /\b(?:risk ?free|rf|t ?bills?|fed funds)\b/,
  realized: /\breali[sz]ed\b/,
  annual: /\bannual/,
  log: /\b(?:log|ln|logarithmic|logret(?:urn)?s?|continuously)\b/,
  simple: /\b(?:simple|arithmetic|discrete|(?:total|weighted) returns?|pct change)\b/,
};

export type Hint = keyof typeof HINTS;

/** What titles and names say of a table's content. */
export function hintsIn(texts: string[]): Set<Hint> {
  const plain = texts.map(words);
  return new Set(
    (Object.keys(HINTS) as Hint[]).filter((hint) => plain.some((text) => HINTS[hint].test(text))),
  );
}
