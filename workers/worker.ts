import { mrsvTasks } from '../core/mrsv/tasks.ts';
import { blendTask } from '../core/plus/blend.ts';
import { poolingTask } from '../core/plus/pooling.ts';
import { createHandler } from './handler.ts';

export const handle = createHandler(
  [...mrsvTasks, blendTask, poolingTask],
  async () => (await import('./other-tasks.ts')).otherTasks,
);
