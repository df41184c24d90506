interface ImportFormat {
  /** The files that are taken from a folder. What a file is, its content decides. */
  endings: string[];
  /** Endings that are only dropped from a name, as the codec is in AAPL.snappy.parquet. */
  otherEndings?: string[];
  /** The first bytes, in hexadecimal. Text has none, and is whatever matches no other. */
  signature?: RegExp;
  /** Such a file often holds something other than data, so a folder's are looked into before they are taken. */
  mayBeStray?: boolean;
}

const FORMATS = {
  text: { endings: ['csv', 'tsv', 'tab', 'psv', 'txt', 'dat', 'prn', 'asc'] },
  // Those that cannot be read are taken too, so that they get their message and no asset is silently left out.
  workbook: { endings: ['xlsx', 'xlsm', 'xlsb', 'ods'], signature: /^504b0304/ },
  oldWorkbook: { endings: ['xls'], signature: /^d0cf11e0/ },
  parquet: {
    endings: ['parquet', 'parq', 'pq'],
    otherEndings: ['snappy', 'zst', 'zstd'],
    signature: /^50415231(15|19)/,
  },
  json: { endings: ['json', 'jsonl', 'ndjson'], mayBeStray: true },
  // Any other zip archive starts as a workbook does.
  zip: { endings: ['zip'], signature: /^504b0506/, mayBeStray: true },
  gzip: { endings: ['gz'], otherEndings: ['gzip'], signature: /^1f8b/ },
} satisfies Record<string, ImportFormat>;

export type FormatName = keyof typeof FORMATS;

const formats = Object.entries(FORMATS) as [FormatName, ImportFormat][];
const everyEnding = formats.flatMap(([, { endings, otherEndings = [] }]) => [...endings, ...otherEndings]);
const KNOWN_ENDINGS = new RegExp(`(\\.(${everyEnding.join('|')}))+$`, 'i');

export const formatByEnding = (name: string) =>
  formats.find(([, { endings }]) => endings.some((ending) => name.toLowerCase().endsWith(`.${ending}`)))?.[0];

export const formatBySignature = (hex: string) =>
  formats.find(([, { signature }]) => signature?.test(hex))?.[0] ?? 'text';

export function mayBeStray(name: string): boolean {
  return formats.some(([format, { mayBeStray }]) => mayBeStray && format === formatByEnding(name));
}

/** The last two are at the root of every Windows drive: one holds deleted files, and the other cannot be read. */
export const isHiddenOrLock = (name: string) =>
  /^[.~]|^(__MACOSX|\$RECYCLE\.BIN|System Volume Information)$/i.test(name);

export const isNote = (name: string) =>
  /^(read[-_ ]?me|licen[cs]e|copying|changelog)(?![a-z])|^(sources?|notes?|notice)\.txt$/i.test(name);

/** Only known endings go, since the ".B" of BRK.B is part of the name. */
export const withoutEndings = (name: string) => name.replace(KNOWN_ENDINGS, '');
