import { workerData } from 'node:worker_threads';
import { type Briefing, serveCrew } from '../core/numerics/team-queue.ts';

serveCrew(workerData as Briefing);
