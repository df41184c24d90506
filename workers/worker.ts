import { backtestTasks } from '../core/backtest/tasks.ts';
import { readFilesTask } from '../core/files/read-files.ts';
import { modelTasks } from '../core/models/registry.ts';
import { createHandler } from './handler.ts';

export const handle = createHandler([...modelTasks, ...backtestTasks, readFilesTask]);
