/** Lower case without accents or punctuation, and with camelCase split: "AdjClose*" becomes "adj close". */
export function words(label: string): string {
  return label
    .replace(/\b(?:[Cc]lose|CLOSE)\.\d+$/, 'close')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replace(/%/g, ' pct ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

const whole = (...patterns: string[]) => new RegExp(`^(?:${patterns.join('|')})$`);

const RETURN = '(?:returns?|rets?|rendite|rendement)';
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
    '(?:px )?last(?: price| trade)?|(?:px )?settle(?:ment)?(?: price)?|(?:dly ?)?prc|prccd|trdprc 1|c',
    'schluss(?:kurs)?|letzter|zuletzt|cloture|dernier|cierre|ultimo|chiusura|fechamento|slot(?:koers)?',
    'zamkniecie|終値|收盘价?|收盤價?|종가',
  ),
  price: whole(
    'prices?|nav|net asset value|(?:px )?mid(?: price)?|index level|kurs|cours|prix|precio|preco|p',
  ),
  logReturn: whole(`(?:log|ln) ?${RETURN}`, `${RETURN} log`),
  return: whole(`(?:simple |arithmetic )?${RETURN}`, `(?:c to c|close to close)(?: ${RETURN})?`),
  change: whole('(?:pct|percent) (?:change|chg)|(?:change|chg) (?:pct|percent)(?: 1d)?|(?:dly ?)?retx'),
  openToClose: whole(`(?:o to c|open to close)(?: ${RETURN})?`),
  variance: whole(`${REALIZED}(?:variances?|var)|rv ?\\d*(?: ?min)?|reali[sz]ed kernel|rk`),
  volatility: whole(`${REALIZED}volatilit(?:y|ies)|reali[sz]ed vol|rvol`),
  correlation: whole(`${REALIZED}(?:correlations?|corr?)|rcorr?|rho`),
  covariance: whole(`${REALIZED}(?:covariances?|covar|cov)|rcov`),
  divisor: whole('cfacpr|ajexdi|dly ?cum ?fac ?pr'),
  open: whole('(?:adj(?:usted)? |px |tr price |dly ?)?open(?: price)?|o'),
  high: whole('(?:adj(?:usted)? |px |tr price |dly ?)?high(?: price)?|h'),
  low: whole('(?:adj(?:usted)? |px |tr price |dly ?)?low(?: price)?|l'),
  volume: whole('(?:px |tr |dly ?)?(?:volume|vol)|v'),
  other: whole(
    '(?:adj(?:usted)? |px |tr price |dly ?)?(?:open|high|low|bid|ask|volume|vol|vwap)(?: price)?',
    '(?:prev(?:ious)?|pre) ?close|change|chg|turnover|trades|count|open ?int(?:erest)?|market cap|shrout',
    'dividends?|(?:stock )?splits?|capital gains|year|month|weekday|[ohlv]',
    'eroffnung|erster|hoch|tief|volumen|ouverture|apertura|maximo|minimo|otwarcie|najwyzszy|najnizszy|wolumen',
  ),
};

export type Field = keyof typeof FIELDS;
export const FIELD_ORDER = Object.keys(FIELDS) as Field[];

/** Words that are also tickers, and so name a field only in the company of others. */
const TICKER_LIKE = whole('[cpohlv]|ri|tri|rv|rk|nav|mid|var|corr?|cov|rho|low|open|ask|bid|vol|chg');
const QUALIFIERS =
  /^(?:\d |daily )|(?: (?:in )?(?:pct|percent|decimal|usd|eur|gbp|jpy|chf|daily|annuali[sz]ed))+$/g;

export function fieldOf(label: string): Field | undefined {
  const plain = words(label);
  const find = (text: string) => FIELD_ORDER.find((field) => FIELDS[field].test(text));
  return find(plain) ?? find(plain.replace(QUALIFIERS, ''));
}

export function isReadable(field: Field | undefined): boolean {
  return field !== undefined && FIELD_ORDER.indexOf(field) < FIELD_ORDER.indexOf('divisor');
}

export function couldBeTicker(label: string): boolean {
  return TICKER_LIKE.test(words(label));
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

/** "BAC C-to-C" or "Close_AAPL" as an asset and a field, taking the longest field that fits. */
export function splitLabel(label: string): { asset: string; field: Field } | undefined {
  const trim = (text: string) => text.replace(/^[\s_:|,('"[-]+|[\s_.:|,)'"\]-]+$/g, '');
  const cuts = [...label.matchAll(/[\s_.:|,([-]+/g)].map(({ index = 0, 0: gap }) => [
    label.slice(0, index),
    label.slice(index + gap.length),
  ]);
  const readings = [...cuts, ...cuts.map(([left, right]) => [right, left])]
    // One letter after a ticker is a share class or an exchange, as in AAPL.O.
    .filter(([asset, field]) => trim(asset) && trim(field).length > 1 && fieldOf(field))
    .filter(([asset, field]) => label.startsWith(asset) || !/^t?ri$/i.test(field))
    .sort((a, b) => Number(couldBeTicker(a[1])) - Number(couldBeTicker(b[1])) || b[1].length - a[1].length);
  const field = readings.length ? fieldOf(readings[0][1]) : undefined;
  return field && { asset: trim(readings[0][0]), field };
}

const ROLES = {
  date: whole(
    '(?:trade |trading |price |as ?of |business |local |open )?(?:dates?|day|time|date ?time|time ?stamp)(?: \\d+| utc| gmt)?',
    'dt|as ?of|datum|fecha|data|datadate|(?:dly ?)?cal ?dt|yyyymmdd|observation date|日付|日期',
  ),
  sideDate: /\b(?:ex|pay|payment|record|declaration|close|end|expiry|maturity|report|settlement)\b|..dt$/,
  ticker: whole(
    '(?:tickers?|symbols?|sym|tic|ric|assets?|instrument|security|stock|code|ts code)(?: ?(?:id|symbol|code|[12abij]))?',
  ),
  stableId: whole('permno|gvkey'),
  otherId: whole(
    'isin|cusip|sedol|figi|id|secid|(?:stock |company |security |asset )?name|company|fund|holding',
  ),
  counter: whole('|unnamed \\d+|index|idx|row|no|nr|id|obs|x'),
  value: whole('values?|val|obs value|wert|valeur'),
  rate: whole(
    'rf|rfr|(?:.* )?risk ?free(?: .*)?|(?:.* )?t ?bills?(?: .*)?|(?:.* )?fed(?:eral)? funds(?: .*)?',
    '(?:.*(?:treasury|bund|gilt|\\d ?[my]).* )?yield',
    'dff|effr|fedfunds|dgs\\d+(?:mo)?|dtb\\d+(?:wk|yr)?|irx|sofr|estr|eonia|sonia|saron|(?:eur|l)ibor.*',
    '(?:interest|cash|deposit) rate|(?:usgg\\d+(?:m|yr)|fedl01|sofrrate) index',
  ),
};

export function hasRole(label: string, role: keyof typeof ROLES): boolean {
  return ROLES[role].test(words(label));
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
