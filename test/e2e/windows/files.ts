import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { readSheet } from 'read-excel-file/node';
import { ASSETS, sampleSlice } from '../fixtures.ts';

export const DAYS = 120;
export const PORTFOLIO = 'Пенсионный фонд 年金';
export const NAMES = ['доходы 収益.csv', 'ковариации 共分散.csv'];
export const SHORT_FIT = ['--chains', '2', '--draws', '100', '--burn-in', '50'];

/** Writes the sample's first days as a pair of files, with Windows' line endings. */
export function deliver(folder, days) {
  return sampleSlice(folder, days, (text) => text.replaceAll('\n', '\r\n')).map((file, k) => {
    renameSync(file, join(folder, NAMES[k]));
    return join(folder, NAMES[k]);
  });
}

export async function expectWeightsIn(workbook, weights) {
  const rows = await readSheet(workbook);
  const column = rows.find((row) => row.includes('Weight')).indexOf('Weight');
  const written = ASSETS.map((asset) => rows.find(([name]) => name === asset)[column]);
  expect(written).toEqual(weights.map((weight) => expect.closeTo(weight, 6)));
}
