import { expect, it, onTestFinished } from 'vitest';
import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { openDatabase } from '../../core/store/database.ts';
import { loadMemory, saveMemory } from '../../core/store/memories.ts';
import { ASSETS, dateOf, momentsModel, testDesk } from '../desk/fixtures.ts';

const BY_NAME = { survivesAssetChanges: true };

/** Each letter is an asset. A memory has words that say which it is. */
function store() {
  const db = openDatabase(':memory:');
  onTestFinished(() => void db.close());
  const key = (letters, day, { model = 'new', ...settings } = {}) => ({
    portfolio: 'Default',
    model,
    assets: [...letters],
    asOf: dateOf(day),
    settings: modelSettingsSchema.parse(settings),
  });
  return {
    save: (letters, day, options?, format: unknown = 1) =>
      saveMemory(
        db,
        key(letters, day, options),
        { format, words: `${letters} ${day}` },
        {
          hasSavedSettings: true,
          isLookBack: false,
        },
      ),
    load: (letters, day, forecaster?) => loadMemory(db, key(letters, day), forecaster).memory?.words,
  };
}

it('offers the memory that shares the most assets, to a model that knows them by name', () => {
  const { save, load } = store();
  save('ABCDE]', 1);
  save('AB', 2);
  save('ABCDE]G', 2, { model: 'newer' });
  save('ABCDE]GH', 9);
  expect(load('ABCDE]G', 3, BY_NAME)).toBe('ABCDE] 1');
  expect(load('ABCDE]G', 3)).toBeUndefined();
  expect(load('XY', 3, BY_NAME)).toBeUndefined();
});

it('prefers the same assets, unless nearly the same have seen a later day with the same settings', () => {
  const { save, load } = store();
  save('ABCDEF', 1);
  save('ABCDEFG', 1);
  save('AB', 2);
  save('ABCDEFH', 2, { seed: 5 });
  expect(load('ABCDEF', 3, BY_NAME)).toBe('ABCDEF 1');
  save('ABCDE', 2);
  expect(load('ABCDEF', 3, BY_NAME)).toBe('ABCDE 2');
});

const HEIR = { ...BY_NAME, inherits: 'old' };

it('offers inherited chains of the same assets until the model has its own with these settings', () => {
  const { save, load } = store();
  save('ABC', 2, { model: 'old' });
  expect([load('ABC', 3, HEIR), load('AB', 3, HEIR), load('ABC', 1, HEIR)]).toEqual([
    'ABC 2',
    undefined,
    undefined,
  ]);
  save('AB', 1);
  expect(load('ABC', 3, HEIR)).toBe('ABC 2');
  save('ABC', 3, { seed: 5 });
  expect(load('ABC', 3, HEIR)).toBe('ABC 2');
  save('ABC', 1);
  expect(load('ABC', 3, HEIR)).toBe('ABC 1');
});

it('neither inherits nor displaces a memory that is not the paper’s chains', () => {
  const { save, load } = store();
  save('ABC', 2, { model: 'old' }, 'mix');
  expect(load('ABC', 3, HEIR)).toBeUndefined();
  save('ABC', 2, { model: 'old' });
  save('AB', 1, {}, 'mix');
  expect(load('ABC', 3, HEIR)).toBe('AB 1');
});

it('starts a refresh warm after an asset is dropped', async () => {
  const { open, pair } = testDesk();
  const { forecasterFor } = momentsModel();
  const { call } = open({ forecasterFor: (id) => ({ ...forecasterFor(id), ...BY_NAME }) });
  await call('forecast', { paths: pair(0, 80) });
  expect((await call('forecast', { settings: { assets: ASSETS.slice(1) } })).start).toBe('warm');
});
