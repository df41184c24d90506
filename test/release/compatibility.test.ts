// A program written against a release keeps working in every later one. On a failure, fix the code, not the record.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { breaks, PARTS } from './compare.ts';
import { observe } from './observe.ts';

const here = import.meta.dirname;
const releases = readdirSync(here).filter((name) => /^\d+\.\d+\.\d+/.test(name));

let present;
beforeAll(async () => {
  present = await observe();
});

test('the first release is on record', () => expect(releases).toContain('0.1.0'));

describe.each(releases)('release %s', (release) => {
  test.each(PARTS)('keeps its %s', (part) => {
    const recorded = JSON.parse(readFileSync(join(here, release, `${part}.json`), 'utf8'));
    expect(breaks(part, recorded, present[part])).toEqual([]);
  });
});
