import { workerData } from 'node:worker_threads';
import { serveTeam } from '../core/numerics/team-queue.ts';

serveTeam(workerData);
