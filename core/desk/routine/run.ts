import { InputError } from '../../errors.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import type { Database } from '../../store/database.ts';
import { loadPanel } from '../../store/market-data.ts';
import type { Desk, ParsedInput } from '../api.ts';
import { Collector } from './collect.ts';
import { routineOf } from './paths.ts';
import { stalenessOf } from './staleness.ts';
import type { RoutineReport } from '../reports.ts';

/** The morning's work. The export is written last, and only with weights that can pass for today's. */
export async function runRoutine(
  db: Database,
  { portfolio, staleDays, acceptUnconverged, settleSeconds }: ParsedInput<'runRoutine'>,
  { call, ...context }: ForecastContext & Pick<Desk, 'call'>,
): Promise<RoutineReport> {
  const { folder, exportPath } = routineOf(db, portfolio);
  if (!folder && !exportPath) {
    throw new InputError(
      `Portfolio "${portfolio}" has no watched folder or export path. Name them with "mrsv settings --watch FOLDER --export FILE".`,
    );
  }
  const collector = new Collector(db, portfolio, context);
  const facts: Pick<RoutineReport, 'portfolio' | 'forecast' | 'path'> = {
    portfolio,
    forecast: null,
    path: null,
  };
  const report = (status: RoutineReport['status'], message: string, more: string[] = []): RoutineReport => ({
    ...facts,
    ...collector.collected,
    status,
    message: status !== 'done' && exportPath ? `${message} ${exportPath} was left as it was.` : message,
    warnings: [...new Set([...collector.collected.warnings, ...more])],
  });

  if (folder && !(await collector.collect(folder, settleSeconds)))
    return report('unsettled', `Files in ${folder} are still being written.`);

  const { id, start, startReason, forecast } = await call('forecast', { portfolio, allocation: {} });
  const { asOf, convergence } = forecast;
  facts.forecast = { id, asOf, start, startReason };
  const { missedDays, message } = stalenessOf(loadPanel(db, portfolio), forecast.assets);
  if (message && missedDays > staleDays) return report('stale', message, forecast.warnings);
  if (convergence?.converged === false && !acceptUnconverged)
    return report('unconverged', `The fit as of ${asOf} has not converged.`, forecast.warnings);

  const done = `The forecast is as of ${asOf}.${message && missedDays === 0 ? ` ${message}` : ''}`;
  if (!exportPath)
    return report('done', `${done} No export path is set, so nothing was written.`, forecast.warnings);
  const { path, warnings, withheld } = await call('export', { portfolio, forecastId: id, path: exportPath });
  facts.path = path;
  return report(
    'done',
    `${done} Wrote ${path}${withheld.length > 0 ? ', without a trade list' : ''}.`,
    warnings,
  );
}
