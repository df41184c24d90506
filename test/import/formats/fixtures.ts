import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { openTables } from '../../../core/import/formats/open.ts';

export const folder = mkdtempSync(join(tmpdir(), 'mrsv-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function save(content, name = 'table.csv') {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export async function bodyOf(table) {
  const rows = [];
  for await (const batch of table.batches()) rows.push(...batch);
  return rows;
}

/** The first table of a file with this content, with its header and body as bare cells. */
export async function read(content, options = {}) {
  const [table] = await openTables(save(content), options);
  const rows = await bodyOf(table);
  const cellsOf = ({ cells }) => cells;
  return { ...table, rows, header: table.header.map(cellsOf), body: rows.map(cellsOf) };
}
