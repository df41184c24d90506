import type { ExportContent } from '../content.ts';
import { aboutSheet } from './about-sheet.ts';
import { fitFlag } from './fit-flag.ts';
import { correlationSheet, covarianceSheet } from './matrix-sheets.ts';
import { packWorkbook } from './pack.ts';
import { riskSheet } from './risk-sheet.ts';
import { tradesSheet } from './trades-sheet.ts';
import { weightsSheet } from './weights-sheet.ts';

/** Managers link to these sheets, so their names and cell positions are a promise: see docs/reference/exports.md. */
export function weightsWorkbook(content: ExportContent): Promise<Buffer> {
  const { portfolio, forecast } = content;
  const caption = [portfolio, `As of ${forecast.asOf}`, forecast.model, fitFlag(forecast)];
  return packWorkbook(
    [
      weightsSheet(content),
      tradesSheet(content),
      riskSheet(content),
      covarianceSheet(forecast),
      correlationSheet(forecast),
      aboutSheet(content),
    ],
    caption.filter(Boolean).join(' · '),
  );
}
