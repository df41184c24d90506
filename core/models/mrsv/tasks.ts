import { assessmentTask } from '../../mcmc/assessment.ts';
import { outlookTask } from './forecast/outlook.ts';
import { chainTask } from '../../mcmc/chain.ts';

export const mrsvTasks = [chainTask, assessmentTask, outlookTask];
