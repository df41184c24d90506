import type { Task } from '../tasks.ts';
import type { Choice } from './choices.ts';
import type { ImportOptions } from './options.ts';
import type { Known, Reading } from './reading.ts';

export interface FilesRequest {
  files: string[];
  given: ImportOptions;
  choices: Choice[];
  known: Known;
}

export interface FilesReading extends Reading {
  choices: Choice[];
}

/** Reads the files of one import. The readers load on first use, so a thread that only samples never pays for them. */
export const readFilesTask: Task<FilesRequest, FilesReading> = {
  name: 'read files',
  // Where a price needs no adjustment, the adjusted and the traded series are one array.
  handsOver: { input: () => [], output: ({ series }) => [...new Set(series.map(({ values }) => values))] },
  async run({ files, given, choices, known }, hooks) {
    const { readInTurn } = await import('./read-in-turn.ts');
    return readInTurn(files, choices, { given, known, progress: (done) => hooks.progress(done) });
  },
};
