import { parseArgs } from 'node:util';

const USUAL_SECONDS = 300;
const MOST_SECONDS = 86_400;

export const USAGE = 'Usage: mrsv --self-test [--report FILE] [--timeout SECONDS]';

/** Throws with the reason if the words make no sense. */
export function optionsOf(args: string[]): { reportFile?: string; seconds: number } {
  const { values } = parseArgs({
    args,
    options: { report: { type: 'string' }, timeout: { type: 'string' } },
  });
  const seconds = Number(values.timeout ?? USUAL_SECONDS);
  if (!(seconds >= 1 && seconds <= MOST_SECONDS)) {
    throw new Error(`--timeout takes a number of seconds from 1 to ${MOST_SECONDS}.`);
  }
  return { reportFile: values.report, seconds };
}
