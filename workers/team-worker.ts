import { workerData } from 'node:worker_threads';
import { type Briefing, serveTeam } from '../core/numerics/team-queue.ts';

serveTeam(workerData as Briefing);
