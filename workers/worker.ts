import { DEFAULT_MODEL } from '../core/forecast/settings.ts';
import { findModel, findModelTask } from '../core/models/registry.ts';
import { createHandler } from './handler.ts';

// A thread loads what a refresh needs while it waits for its first task, and the rest only when asked.
void findModel(DEFAULT_MODEL);

async function otherTasks() {
  const { backtestTasks } = await import('../core/backtest/tasks.ts');
  const { readFilesTask } = await import('../core/import/read-files.ts');
  return [...backtestTasks, readFilesTask];
}

export const handle = createHandler(
  async (name) => (await findModelTask(name)) ?? (await otherTasks()).find((task) => task.name === name),
);
