import { workerData } from 'node:worker_threads';
import { type Briefing, serveCrew } from '../core/numerics/crew-board.ts';

serveCrew(workerData as Briefing);
