import fc from 'fast-check';
import { expect, it } from 'vitest';
import { admit } from '../../../core/desk/sizing/admit.ts';
import { InputError } from '../../../core/errors.ts';
import { pairCount } from '../../../core/numerics/pairs.ts';
import { machineWith, sizedJob } from './workloads.ts';

function refusalOf(job, machine) {
  try {
    return void admit(job, machine);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
}

it("admits the paper's data on a small computer, and forty assets on an ordinary one", () => {
  expect(refusalOf(sizedJob(9, 2242), machineWith(1.5))).toBeUndefined();
  expect(refusalOf(sizedJob(40, 2500), machineWith(6))).toBeUndefined();
});

it('gives the need, what there is, and each cure', () => {
  expect(refusalOf(sizedJob(60, 2500, { model: 'mrsv-l1-s' }), machineWith(4.5))).toMatch(
    /60 assets on a window of 2500 days needs about [\d.]+ GB of memory, and this computer can give 4.50 GB.*--threads.*--chains.*--window.*--assets/,
  );
});

it('holds to the limits of a thread and of the database on any computer', () => {
  const thread = refusalOf(sizedJob(220, 2500, { model: 'mrsv-l1-s', chains: 1 }), machineWith(1000));
  expect(thread).toMatch(/in one thread, and a thread can have 2.15 GB/);
  expect(thread).not.toMatch(/--threads/);
  expect(refusalOf(sizedJob(60, 2500, { model: 'mrsv-l1-s', chains: 32 }), machineWith(1000))).toMatch(
    /record can hold 537 MB.*--chains/,
  );
});

it('counts only the pairs that move, for the models that can fix the others', () => {
  const grouped = { pairs: 20 * pairCount(10), linkedPairs: 20 * pairCount(10) };
  expect(refusalOf(sizedJob(200, 2500, { model: 'mrsv-l1-s' }, grouped), machineWith(16))).toBeUndefined();
  expect(refusalOf(sizedJob(200, 2500, { model: 'har' }, grouped), machineWith(16))).toMatch(/in one thread/);
});

it('says so when nothing would fit', () => {
  expect(refusalOf(sizedJob(9, 500), machineWith(0.05))).toMatch(/No smaller job would fit/);
});

it('offers only cures that are admitted', () => {
  const offered = new Set();
  const cases = fc.record({
    assets: fc.integer({ min: 2, max: 250 }),
    window: fc.integer({ min: 60, max: 4000 }),
    chains: fc.integer({ min: 1, max: 32 }),
    threads: fc.integer({ min: 1, max: 32 }),
    draws: fc.constantFrom(undefined, 100, 1_000_000),
    days: fc.constantFrom(undefined, undefined, 1000),
    model: fc.constantFrom('mrsv-plus', 'mrsv-lfull-c', 'msv', 'crsv', 'har'),
    gigabytes: fc.integer({ min: 1, max: 32 }),
  });
  const property = fc.property(cases, (given) => {
    const storedValues = sizedJob(given.assets, 3000).storedValues;
    const tried = ({ assets, threads, days, gigabytes, ...choices }) => {
      const backtest = days && { models: [choices.model, 'dcc'], days };
      return refusalOf(
        sizedJob(assets, 3000, choices, { storedValues, backtest }),
        machineWith(gigabytes, threads),
      );
    };
    const message = tried(given) ?? '';
    const cures = [...message.matchAll(/--(\w+) (\d+)|(\d+) of the assets/g)].map(
      ([, flag, value, assets]) => (flag ? { [flag]: Number(value) } : { assets: Number(assets) }),
    );
    const isJoint = message.includes('all of:');
    for (const cure of isJoint ? [Object.assign({}, ...cures)] : cures) {
      expect(tried({ ...given, ...cure }), message).toBeUndefined();
      offered.add(isJoint ? 'joint' : Object.keys(cure)[0]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect([...offered].sort()).toEqual(['assets', 'chains', 'days', 'draws', 'joint', 'threads', 'window']);
});
