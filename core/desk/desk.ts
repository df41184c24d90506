import type { Desk, DeskOptions } from './api.ts';

/** Opens the database and returns the one API that every front end calls. */
export declare function openDesk(options: DeskOptions): Desk;
