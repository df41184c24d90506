import { backtestTasks } from '../core/backtest/tasks.ts';
import { readFilesTask } from '../core/import/read-files.ts';
import { modelTasks } from '../core/models/registry.ts';

export const otherTasks = [...modelTasks, ...backtestTasks, readFilesTask];
