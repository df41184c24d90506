// The only file here that names the source, so that moving a module changes one line and no record.
import { fileURLToPath } from 'node:url';
import { runProgram } from '../../cli/program.ts';
import { Terminal } from '../../cli/terminal.ts';
import { openDesk } from '../../core/desk/desk.ts';
import { inlineRunner } from '../../core/tasks.ts';

export { calls } from '../../core/desk/api.ts';

export const SHIPPED_SAMPLE = fileURLToPath(new URL('../../resources/sample', import.meta.url));

/** Fits run on this thread, since starting workers would take longer than they do. */
export const deskAt = (database, sampleFolder?) => openDesk({ database, sampleFolder, runner: inlineRunner });

export async function mrsv(args, { sampleFolder = SHIPPED_SAMPLE, onStderr = () => {} } = {}) {
  const result = { out: '', err: '' };
  const terminal = new Terminal(
    { write: (text) => (result.out += text) },
    { write: (text) => ((result.err += text), onStderr()) },
  );
  const status = await runProgram(args, terminal, { sampleFolder, runner: inlineRunner });
  return { ...result, status };
}
