import { jumpFindings } from '../../core/market/check/jumps.ts';
import { panelOf } from '../../core/market/derive.ts';
import { blankLedger } from '../../core/market/ledger.ts';
import { Random } from '../../core/numerics/random.ts';

const [BEFORE, AFTER, ASSETS] = [80, 30, 30];

/** Random days of random books from a real ledger, made to look unadjusted, with `change` made to the first asset. */
function* plant(ledger, columns, count, change) {
  const random = new Random(1);
  const pick = (length) => Math.floor(random.uniform() * length);
  for (let made = 0; made < count;) {
    const from = pick(ledger.dates.length - BEFORE - AFTER);
    const first = pick(ledger.assets.length);
    const assets = Array.from({ length: ASSETS }, (_, k) => (first + k) % ledger.assets.length);
    const book = blankLedger(
      assets.map((asset) => ledger.assets[asset]),
      ledger.dates.slice(from, from + BEFORE + AFTER),
    );
    for (const column of columns)
      book[column] = assets.map((asset) => ledger[column][asset]?.slice(from, from + BEFORE + AFTER));
    if (book.closes[0].some(Number.isNaN)) continue;
    change(book.closes[0], BEFORE);
    made++;
    yield jumpFindings(panelOf(book, []), book).find(
      ({ assets, date }) => assets[0] === book.assets[0] && date === book.dates[BEFORE],
    );
  }
}

export const CLOSES = ['closes'];
export const BARS = ['closes', 'opens', 'highs', 'lows'];

/** The shares of planted splits that are offered at their ratio, that are clear-cut, and clear-cut at a wrong one. */
export function plantedSplits(ledger, columns, ratio, count) {
  const split = (closes, t) =>
    closes.set(
      closes.slice(t).map((price) => price / ratio),
      t,
    );
  const findings = [...plant(ledger, columns, count, split)];
  const share = (test) => findings.filter((found) => found && test(found)).length / count;
  const isRight = (fix) => fix.ratio === ratio;
  return {
    found: share(({ fixes }) => fixes.some(isRight)),
    clearCut: share(({ clearCut, fixes }) => clearCut && isRight(fixes[0])),
    wrong: share(({ clearCut, fixes }) => clearCut && !isRight(fixes[0])),
  };
}

/** The share of closes, multiplied by `factor` for one day, that are reported as wrong prices. */
export function plantedTypos(ledger, factor, count) {
  const findings = [...plant(ledger, CLOSES, count, (closes, t) => (closes[t] *= factor))];
  return findings.filter((found) => found?.kind === 'price').length / count;
}
