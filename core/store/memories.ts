import { pack, unpack } from './codec.ts';
import type { Database } from './database.ts';

export const LINEAGES_KEPT = 4;

/** A lineage is the fits that can continue one another: one model on one set of assets. */
export interface MemoryKey {
  portfolio: number;
  model: string;
  assets: readonly string[];
  asOf: string;
}

function parametersOf({ portfolio, model, assets, asOf }: MemoryKey) {
  return { portfolio, asOf, lineage: JSON.stringify([model, ...[...assets].sort()]) };
}

const OF_LINEAGE = 'FROM memories WHERE portfolio = @portfolio AND lineage = @lineage';

/** The newest memory that has seen no day after `asOf`, so that a look back cannot borrow from its future. */
export function loadMemory(db: Database, key: MemoryKey): { memory: unknown; damaged: boolean } {
  const bytes = db
    .prepare<[object], Buffer>(`SELECT memory ${OF_LINEAGE} AND as_of <= @asOf ORDER BY as_of DESC LIMIT 1`)
    .pluck()
    .get(parametersOf(key));
  const memory = bytes && unpack(bytes);
  return { memory, damaged: bytes !== undefined && memory === undefined };
}

/** A lineage keeps two memories at most: that of its newest day, and that of its last look back. */
export function saveMemory(db: Database, key: MemoryKey, memory: unknown): void {
  const parameters = parametersOf(key);
  // Deleting first lets the new memory reuse the old one's pages.
  db.prepare(`DELETE ${OF_LINEAGE} AND (as_of <= @asOf OR as_of < (SELECT max(as_of) ${OF_LINEAGE}))`).run(
    parameters,
  );
  db.prepare(
    'INSERT INTO memories (portfolio, lineage, as_of, memory) VALUES (@portfolio, @lineage, @asOf, @memory)',
  ).run({ ...parameters, memory: pack(memory) });
  db.prepare(
    `DELETE FROM memories WHERE portfolio = @portfolio AND lineage NOT IN (
       SELECT lineage FROM memories WHERE portfolio = @portfolio
       GROUP BY lineage ORDER BY max(id) DESC LIMIT ${LINEAGES_KEPT})`,
  ).run(parameters);
}
