import type { Documents } from '../../store/market-data.ts';

export type Routine = Documents['routine'];

export interface RoutineReport {
  portfolio: string;
  /** Only `done` touches the export. `unsettled` means that files were still being written. */
  status: 'done' | 'stale' | 'unconverged' | 'unsettled';
  /** What happened, in plain words. */
  message: string;
  /** The names of the files imported, oldest first. */
  files: string[];
  addedDays: number;
  revisedValues: number;
  /** Null when the run stopped before the forecast. */
  forecast: { id: number; asOf: string; start: 'cold' | 'warm' | 'cached'; startReason: string } | null;
  /** The file written, if any. */
  path: string | null;
  warnings: string[];
}
