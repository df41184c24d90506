import { listFiles } from '../../../core/import/formats/list.ts';
import { readFilesTask } from '../../../core/import/read-files.ts';
import { inlineRunner } from '../../../core/tasks.ts';
import { valuesOf } from '../daily/reading.ts';

/** What an import makes of a file or folder, with each asset's closes and the days of the first. */
export async function imported(path, given = {}) {
  const known = { assets: [], lastClose: [], volatility: [], lastDate: null };
  const files = await listFiles([path]);
  const reading = await inlineRunner.run(readFilesTask, { files, given, choices: [], known }, {});
  return { ...reading, closes: valuesOf(reading, 'close'), dates: reading.series[0]?.dates };
}
