import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { observeInputs, observeResults } from './api-runs.ts';
import { observeRuns } from './command-runs.ts';
import { observeCommands, observeModels } from './usage.ts';
import { workspace } from './workspace.ts';

/** What the present code offers, in the parts of a record. */
export async function observe() {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-release-'));
  try {
    return {
      commands: await observeCommands(),
      models: await observeModels(),
      inputs: observeInputs(),
      results: await observeResults(workspace(join(folder, 'api'))),
      ...(await observeRuns(workspace(join(folder, 'cli')))),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
