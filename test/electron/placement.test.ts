import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fitInto, readPlacement, writePlacement } from '../../electron/placement.ts';

const LAPTOP = { x: 0, y: 25, width: 1440, height: 875 };

test('a window that fits stays where it was', () => {
  const wanted = { x: 100, y: 60, width: 1100, height: 700 };
  expect(fitInto(LAPTOP, wanted)).toEqual(wanted);
});

test('a window from a monitor that is gone comes wholly into view', () => {
  expect(fitInto(LAPTOP, { x: 3000, y: -900, width: 1200, height: 1400 })).toEqual({
    x: 240,
    y: 25,
    width: 1200,
    height: 875,
  });
});

test('a placement is read back, and a missing or damaged one is none', () => {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'window.json');
  expect(readPlacement(path)).toBeNull();
  writePlacement(path, { ...LAPTOP, maximized: true });
  expect(readPlacement(path)).toEqual({ ...LAPTOP, maximized: true });
  for (const damaged of ['{"x":', JSON.stringify({ ...LAPTOP, width: 0, maximized: false })]) {
    writeFileSync(path, damaged);
    expect(readPlacement(path)).toBeNull();
  }
});
