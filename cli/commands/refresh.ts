import { command } from '../command.ts';
import { commonFlags, threadsFlag } from '../flags.ts';
import { flag, toggle, whole } from '../options.ts';

const EXIT_STATUS = { stale: 3, unconverged: 4, unsettled: 5 };

export const refreshCommand = command({
  syntax: 'refresh',
  description: "import the watched folder's new files, refresh, and rewrite the workbook",
  flags: [
    flag('--stale-days <n>', 'trading days that may be missing before today (default: 0)', whole),
    toggle('--accept-unconverged', 'write the weights even if the fit has not converged'),
    flag('--settle-seconds <n>', 'how long new files must stay unchanged (default: 5)', whole),
    threadsFlag,
    ...commonFlags,
  ],
  samples: true,
  async run({ flags, watched }) {
    const { portfolio, staleDays, acceptUnconverged, settleSeconds } = flags;
    const input = { portfolio, staleDays, acceptUnconverged, settleSeconds };
    const report = await watched('runRoutine', input);
    const { status, message, files, warnings } = report;
    const lines = files.length ? files.map((name) => `Imported ${name}`) : ['No new files were imported.'];
    return status === 'done'
      ? { json: report, warnings, text: [...lines, message].join('\n') }
      : { json: report, warnings, text: lines.join('\n'), refusal: { message, status: EXIT_STATUS[status] } };
  },
});
