import { couldBeTicker, fieldOf, words } from '../daily/vocabulary.ts';

const QUOTE = '(?:best |px )?SIDE(?: price| px)?(?: 0*[01])?';
const sided = (side: string, field: string) => `${side} ?(?:${field}|${field[0]})|${field} ?${side}`;
const ASK = '(?:ask|offer|ofr)';

const PATTERNS = {
  open: '(?:px |mid )?(?:open(?:ing)?|o)(?: price)?|first|eroffnung|erster|ouverture|apertura|otwarcie|始値|开盘价?',
  high: '(?:px |mid )?(?:high|h)(?: price)?|hoch',
  low: '(?:px |mid )?(?:low|l)(?: price)?|tief',
  close: 'mid (?:close|c)',
  price: '(?:trade|traded|last trade) (?:price|px)|px|value|rate|mid ?(?:point|quote)',
  bid: `${QUOTE.replace('SIDE', 'bid')}|bp|${sided('bid', 'close')}`,
  ask: `${QUOTE.replace('SIDE', ASK)}|ap|${sided(ASK, 'close')}`,
  bidOpen: sided('bid', 'open'),
  askOpen: sided(ASK, 'open'),
  volume: '(?:tick ?|trade |base |total )?(?:volume|vol|size|qty|quantity)|v|amount|shares|volumen',
  adjusted: 'adj(?:usted)? ?close',
};

export type Role = keyof typeof PATTERNS | 'other';
const ROLES = Object.entries(PATTERNS).map(
  ([role, pattern]) => [role as Role, new RegExp(`^(?:${pattern})$`)] as const,
);

const ROLES_OF_FIELDS = ['close', 'price', 'open', 'high', 'low', 'volume'] as const;

export function roleOf(label: string): Role | undefined {
  const plain = words(label).replace(/^\d | (?:usd|eur|gbp)$/, '');
  const role = ROLES.find(([, pattern]) => pattern.test(plain))?.[0];
  const field = fieldOf(label);
  if (field === 'last' || field === 'settlement') return role ?? 'close';
  return role ?? ROLES_OF_FIELDS.find((each) => each === field) ?? (field && 'other');
}

function givesPrice(role: Role | undefined): boolean {
  return role === 'close' || role === 'price' || role === 'bid' || role === 'ask' || role === 'adjusted';
}

/** Whether these labels say what their columns hold. C, LOW and BP alone are tickers. */
export function namesRoles(labels: string[]): boolean {
  const isPlain = (label: string) => !couldBeTicker(label) && !/^(?:bp|ap|px)$/i.test(label);
  const roles = new Set(labels.map(roleOf));
  return (
    labels.some((label) => givesPrice(roleOf(label)) && isPlain(label)) ||
    (roles.has('bid') && roles.has('ask')) ||
    (['open', 'high', 'low', 'close'] as const).every((role) => roles.has(role)) ||
    (labels.length <= 3 && labels.some((label) => /^(?:bid|ask|mid)$/i.test(label)))
  );
}

/** "AAPL.Close" or "bid_MSFT" as an asset and a role. */
export function splitRole(label: string): { asset: string; role: Role } | undefined {
  const cuts = [...label.matchAll(/[\s_.:|-]+/g)].map(({ index = 0, 0: gap }) => [
    label.slice(0, index),
    label.slice(index + gap.length),
  ]);
  for (const [asset, field] of [...cuts, ...cuts.map(([left, right]) => [right, left]).reverse()]) {
    const role = asset && field.length > 2 ? roleOf(field) : undefined;
    if (role) return { asset, role };
  }
  return undefined;
}
