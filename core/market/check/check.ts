import type { Ledger } from '../ledger.ts';
import type { Panel } from '../panel.ts';
import { calendarFindings, coverageFindings, lastDayFindings, spacingFindings } from './calendar.ts';
import type { Finding } from './finding.ts';
import { jumpFindings } from './jumps.ts';
import { successorFindings } from './successors.ts';
import { absurdFindings, scaleFindings, staleFindings } from './values.ts';

/** What is doubtful about a panel, warnings first. The panel comes from the ledger, with its fixes applied. */
export function checkData(panel: Panel, ledger: Ledger, today: string): Finding[] {
  const findings = [
    ...spacingFindings(panel),
    ...jumpFindings(panel, ledger),
    ...scaleFindings(panel),
    ...absurdFindings(panel),
    ...staleFindings(panel),
    ...lastDayFindings(panel, today),
    ...calendarFindings(panel),
    ...coverageFindings(panel),
    ...successorFindings(panel, ledger),
  ];
  return findings.sort((a, b) => Number(a.severity === 'note') - Number(b.severity === 'note'));
}
