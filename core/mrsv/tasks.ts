import { assessmentTask } from './fit/assessment.ts';
import { outlookTask } from './forecast/outlook.ts';
import { chainTask } from './sampler/chain.ts';

export const mrsvTasks = [chainTask, assessmentTask, outlookTask];
