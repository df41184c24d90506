import { mrsvTasks } from '../core/models/mrsv/tasks.ts';
import { blendTask } from '../core/models/plus/blend.ts';
import { poolingTask } from '../core/models/plus/pooling.ts';
import { createHandler } from './handler.ts';

export const handle = createHandler(
  [...mrsvTasks, blendTask, poolingTask],
  async () => (await import('./other-tasks.ts')).otherTasks,
);
