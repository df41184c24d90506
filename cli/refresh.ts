import { Option } from 'commander';
import type { Desk, Routine } from '../core/desk/api.ts';
import type { Invocation, Outcome } from './commands.ts';
import type { Flags } from './flags.ts';
import { flag, whole } from './options.ts';

const EXIT_STATUS = { stale: 3, unconverged: 4, unsettled: 5 };

/** The run worked, but its weights must not pass for today's. */
export class Refusal extends Error {
  readonly status: number;

  constructor(message: string, status: number) {
    super(message);
    this.status = status;
  }
}

export interface RoutineFlags {
  watch?: string | false;
  export?: string | false;
  staleDays?: number;
  acceptUnconverged?: boolean;
  settleSeconds?: number;
}

export const routineFlags = [
  flag('--watch <folder>', 'the folder whose new files the app and "mrsv refresh" import'),
  new Option('--no-watch', 'forget the watched folder'),
  flag('--export <file>', 'the .xlsx or .csv file that they rewrite'),
  new Option('--no-export', 'forget the export path'),
];

export const refreshFlags = [
  flag('--stale-days <n>', 'trading days that may be missing before today (default: 0)', whole),
  new Option('--accept-unconverged', 'write the weights even if the fit has not converged'),
  flag('--settle-seconds <n>', 'how long new files must stay unchanged (default: 5)', whole),
];

export function changeRoutine(desk: Desk, flags: Flags): Promise<Routine> {
  const { portfolio, reset, watch: folder, export: exportPath } = flags;
  if (!reset && folder === undefined && exportPath === undefined) return desk.call('routine', { portfolio });
  const given = { folder, exportPath };
  return desk.call('saveRoutine', {
    portfolio,
    folder: folder || undefined,
    exportPath: exportPath || undefined,
    forget: (['folder', 'exportPath'] as const).filter((key) => reset || given[key] === false),
  });
}

export async function refreshCommand({ desk, flags, watched }: Invocation): Promise<Outcome> {
  const { portfolio, staleDays, acceptUnconverged, settleSeconds } = flags;
  const input = { portfolio, staleDays, acceptUnconverged, settleSeconds };
  const report = await watched((options) => desk.call('runRoutine', input, options));
  const { status, message, files, warnings } = report;
  const lines = files.length ? files.map((name) => `Imported ${name}`) : ['No new files were imported.'];
  return status === 'done'
    ? { json: report, warnings, text: [...lines, message].join('\n') }
    : { json: report, warnings, text: lines.join('\n'), refusal: new Refusal(message, EXIT_STATUS[status]) };
}
