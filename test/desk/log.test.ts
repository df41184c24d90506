import { mkdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { LOG_BYTES, openLog } from '../../core/desk/log.ts';
import { scratch } from './fixtures.ts';

it('goes on writing when the full log cannot be set aside', () => {
  const { path, file } = scratch();
  file('desk.log', 'x'.repeat(LOG_BYTES));
  mkdirSync(path('desk.log.1'));
  openLog(path('desk'))('the latest entry');
  expect(readFileSync(path('desk.log'), 'utf8').slice(-17)).toBe('the latest entry\n');
});
