import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Matrix } from 'ml-matrix';
import { expect, it, onTestFinished } from 'vitest';
import { isPositiveDefinite } from '../support/mrsv/reference.ts';

const root = join(import.meta.dirname, '../..');
const sample = join(root, 'resources/sample');
const linesOf = (folder, file) => readFileSync(join(folder, file), 'utf8').trim().split(/\r?\n/);

it('remakes the shipped sample exactly', () => {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-sample-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync(process.execPath, [join(root, 'scripts/make-sample.ts'), folder]);
  for (const file of ['returns.csv', 'realized_covariance.csv']) {
    expect(linesOf(folder, file)).toEqual(linesOf(sample, file));
  }
});

it('ships a positive definite realized covariance for every day', () => {
  const assets = linesOf(sample, 'returns.csv')[0].split(',').slice(1);
  const [header, ...rows] = linesOf(sample, 'realized_covariance.csv').map((line) => line.split(','));
  const column = (i, j) => header.indexOf(`${assets[Math.max(i, j)]}:${assets[Math.min(i, j)]}`);
  const matrixOf = (row) => new Matrix(assets.map((_, i) => assets.map((_, j) => Number(row[column(i, j)]))));
  expect(rows).toHaveLength(1000);
  expect(rows.filter((row) => !isPositiveDefinite(matrixOf(row)))).toEqual([]);
});
