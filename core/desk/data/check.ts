import { InputError } from '../../errors.ts';
import { checkData } from '../../market/check/check.ts';
import type { Finding } from '../../market/check/finding.ts';
import { isConfirmed } from '../../market/check/jumps.ts';
import { correctedLedger } from '../../market/corrections.ts';
import { describeFix, type Fix, fixId } from '../../market/fixes.ts';
import { entriesOf, everyPair } from '../../market/panel.ts';
import { knownCount } from '../../numerics/lists.ts';
import { pairAt } from '../../numerics/pairs.ts';
import { type Database, write } from '../../store/database.ts';
import { loadDocument, loadMarketData, type MarketData, saveDocument } from '../../store/market-data.ts';
import { findPortfolio } from '../../store/portfolios.ts';
import type { ParsedInput } from '../api.ts';
import type { CheckReport, FindingReport, FixReport } from '../reports.ts';
import { withTypedPrice } from './typed-price.ts';
import { MOST_ASSETS_WITH_PAIRS, summarise } from './summary.ts';

/** As YYYY-MM-DD, on the user's clock. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

const named = (fix: Fix): FixReport => ({ id: fixId(fix), description: describeFix(fix) });

/** What the user has not yet confirmed as real, with confirming it as the last of its fixes. */
function openFindings({ panel, ledger, fixes }: MarketData): Omit<Finding, 'confirmation'>[] {
  return checkData(panel, correctedLedger(ledger, fixes), today())
    .filter((finding) => !isConfirmed(finding, fixes))
    .map(({ confirmation, ...finding }) =>
      confirmation ? { ...finding, fixes: [...finding.fixes, confirmation] } : finding,
    );
}

export function findingsOf(data: MarketData): FindingReport[] {
  return openFindings(data).map((finding) => ({ ...finding, fixes: finding.fixes.map(named) }));
}

export function warningsOf(findings: FindingReport[]): string[] {
  return findings
    .filter(({ severity }) => severity === 'warning')
    .map(({ message, fixes }) =>
      fixes.length > 0 ? `${message} The data check (mrsv check) can fix it.` : message,
    );
}

export function checkReport(db: Database, portfolio: string): CheckReport {
  const data = loadMarketData(db, portfolio);
  const { panel } = data;
  const { assets } = panel;
  const pairs = entriesOf(
    assets.length > MOST_ASSETS_WITH_PAIRS ? panel.realizedCorrelation : everyPair(panel),
  );
  const pairCoverage = pairs.map(([pair, series]) => {
    const { i, j } = pairAt(pair);
    return { pair: `${assets[i]}:${assets[j]}`, realizedCorrelations: knownCount(series) };
  });
  return { ...summarise(panel), pairCoverage, findings: findingsOf(data), applied: data.fixes.map(named) };
}

function pick(fixes: Fix[], id: string, state: string): Fix {
  const fix = fixes.find((each) => fixId(each) === id);
  if (fix) return fix;
  const choice = fixes.length > 0 ? `Choose among ${fixes.map(fixId).join(', ')}.` : 'There are none.';
  throw new InputError(`"${id}" is not among the fixes ${state}. ${choice}`);
}

/** Undoes and applies fixes, all or none. */
export function changeFixes(
  db: Database,
  { portfolio, apply, undo, clearCut, prices }: ParsedInput<'fix'>,
): CheckReport {
  write(db, () => {
    const data = loadMarketData(db, portfolio);
    const { ledger, fixes } = data;
    const findings = openFindings(data);
    const declined = loadDocument(db, portfolio, 'declinedFixes') ?? [];
    const undone = undo.map((id) => pick(fixes, id, 'applied'));
    const offered = findings.flatMap((finding) => finding.fixes);
    const asked = apply.map((id) => pick(offered, id, 'on offer'));
    const chosen = findings.flatMap((finding) => {
      const own = finding.fixes.filter((fix) => asked.includes(fix));
      if (own.length > 1)
        throw new InputError(`${own.map(fixId).join(' and ')} exclude each other. Choose one.`);
      const isTyped = prices.some(
        ({ asset, date }) => finding.assets.includes(asset) && finding.date === date,
      );
      if (isTyped && own.length > 0)
        throw new InputError(`${fixId(own[0])} and a price for that day exclude each other. Choose one.`);
      const isAutomatic =
        clearCut && finding.clearCut && !isTyped && !declined.includes(fixId(finding.fixes[0]));
      return own.length === 0 && isAutomatic ? finding.fixes.slice(0, 1) : own;
    });
    const replaced = chosen.map(fixId);
    const kept = fixes.filter((fix) => !undone.includes(fix) && !replaced.includes(fixId(fix)));
    const all = prices.reduce(
      (earlier, typed) => withTypedPrice(ledger, earlier, typed),
      [...kept, ...chosen],
    );
    const owner = findPortfolio(db, portfolio);
    if (!owner) return;
    saveDocument(db, owner.id, 'fixes', all);
    const stillDeclined = [...new Set([...declined, ...undo])].filter((id) => !apply.includes(id));
    saveDocument(db, owner.id, 'declinedFixes', stillDeclined);
  });
  return checkReport(db, portfolio);
}
