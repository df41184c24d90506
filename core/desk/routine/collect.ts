import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CancelledError, InputError } from '../../errors.ts';
import type { ForecastContext } from '../../forecast/forecaster.ts';
import { explained } from '../../import/formats/bytes.ts';
import { pathKey } from '../../import/formats/path-key.ts';
import { type Database, write } from '../../store/database.ts';
import { listImports } from '../../store/imports.ts';
import { loadDocument, saveDocument } from '../../store/market-data.ts';
import { listed } from '../../format.ts';
import { idOf } from '../portfolios/portfolios.ts';
import type { RoutineReport } from '../reports.ts';
import { deliveriesOf, isAnyLocked, watchedFilesIn, splitAtPause, type WatchedFile } from './folder.ts';

const MAX_POLLS = 12;

type Collected = Pick<RoutineReport, 'files' | 'addedDays' | 'revisedValues' | 'warnings'>;
type Arrival = WatchedFile & { digest: string };

async function digestOf(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest('hex').slice(0, 32);
}

/** Takes a portfolio's new files from its watched folder, each once. */
export class Collector {
  readonly collected: Collected = { files: [], addedDays: 0, revisedValues: 0, warnings: [] };
  readonly #db: Database;
  readonly #portfolio: string;
  readonly #context: ForecastContext;

  constructor(db: Database, portfolio: string, context: ForecastContext) {
    this.#db = db;
    this.#portfolio = portfolio;
    this.#context = context;
  }

  /** False, with nothing imported, if the files would not stop changing. */
  async collect(folder: string, settleSeconds: number): Promise<boolean> {
    const files = await this.#settled(folder, settleSeconds);
    if (!files) return false;
    const arrivals: Arrival[] = [];
    for (const file of files) {
      const path = join(folder, file.name);
      arrivals.push({ ...file, digest: await explained(path, digestOf(path)) });
    }
    const taken = this.#taken();
    const isTouched = ({ name, digest }: Arrival) => taken[name]?.digest === digest;
    const newest = this.#newestData(folder);
    const fresh = arrivals.filter((file) => !isTouched(file));
    for (const late of [true, false]) {
      for (const delivery of deliveriesOf(fresh.filter(({ modified }) => modified < newest === late)))
        await this.#take(folder, delivery, late);
    }
    return true;
  }

  #taken() {
    return loadDocument(this.#db, this.#portfolio, 'takenFiles') ?? {};
  }

  async #settled(folder: string, seconds: number): Promise<WatchedFile[] | undefined> {
    const taken = this.#taken();
    const poll = async () =>
      (await watchedFilesIn(folder)).filter(
        ({ name, size, modified }) => taken[name]?.size !== size || taken[name].modified !== modified,
      );
    let files = await poll();
    for (let polls = 0; files.length > 0; polls++) {
      if (polls === MAX_POLLS) return undefined;
      this.#context.onProgress?.({ stage: 'Waiting for the files to settle', done: 0 });
      await sleep(1000 * seconds, undefined, { signal: this.#context.signal }).catch(() => {
        throw new CancelledError();
      });
      const before = JSON.stringify(files);
      files = await poll();
      if (JSON.stringify(files) === before && !(await isAnyLocked(folder, files))) break;
    }
    return files;
  }

  /** The time of the newest file taken, or of the last correction imported from elsewhere. */
  #newestData(folder: string): number {
    const isInside = (file: string) => isAbsolute(file) && pathKey(dirname(file)) === pathKey(folder);
    const corrections = listImports(this.#db, this.#portfolio).filter(
      ({ revisedValues, files }) => revisedValues > 0 && files.some(({ file }) => !isInside(file)),
    );
    // A file dated in the future must not make every later one look old.
    const now = Date.now();
    return [
      ...Object.values(this.#taken()).map(({ modified }) => modified),
      ...corrections.map(({ createdAt }) => Date.parse(createdAt)),
    ].reduce((newest, time) => (time > newest && time <= now ? time : newest), 0);
  }

  async #take(folder: string, files: Arrival[], late: boolean): Promise<void> {
    try {
      await this.#store(folder, files, late);
    } catch (error) {
      // A day's files that contradict each other hold a correction, and the later one is right.
      const parts =
        error instanceof InputError && error.message.includes('this disagrees with') && splitAtPause(files);
      if (!parts) throw error;
      for (const part of parts) await this.#take(folder, part, late);
    }
  }

  /** The data and the memory of its files are stored together, or neither is. */
  async #store(folder: string, files: Arrival[], late: boolean): Promise<void> {
    const { stageImport } = await import('../importing/stage.ts');
    const names = files.map(({ name }) => name);
    const request = { portfolio: this.#portfolio, paths: names.map((name) => join(folder, name)) };
    const staged = await stageImport(this.#db, request, this.#context);
    const { collected } = this;
    write(this.#db, () => {
      const taken = this.#taken();
      // Another process may have taken them, and a correction after them, while they were read.
      if (files.every(({ name, digest }) => taken[name]?.digest === digest)) return;
      if (late && (staged.preview().revisedValues > 0 || staged.lists.holdings || staged.lists.groups)) {
        collected.warnings.push(
          `Passed over ${listed(names)}: older than the stored data that it would overwrite. Import it by hand if it is right.`,
        );
      } else {
        const { addedDays, revisedValues, warnings } = staged.commit();
        collected.files.push(...names);
        collected.addedDays += addedDays;
        collected.revisedValues += revisedValues;
        collected.warnings.push(...warnings);
      }
      for (const { name, size, modified, digest } of files) taken[name] = { size, modified, digest };
      saveDocument(this.#db, idOf(this.#db, this.#portfolio), 'takenFiles', taken);
    });
  }
}
