import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { defaultDatabasePath } from '../../core/store/location.ts';
import { scratch } from '../desk/fixtures.ts';

it.each([
  ['a new installation uses the local profile', [], 'Local'],
  ['a database in the roaming profile stays in use', ['Roaming'], 'Roaming'],
  ['one that was copied to the local profile takes over', ['Roaming', 'Local'], 'Local'],
])('on Windows, %s', (_, existing, expected) => {
  const { path } = scratch();
  const databaseIn = (profile) => join(path(profile), 'MRSV Desk', 'desk.sqlite');
  // Electron keeps the window's own settings in the roaming folder, whatever holds the database.
  for (const profile of ['Roaming', ...existing])
    mkdirSync(join(path(profile), 'MRSV Desk'), { recursive: true });
  for (const profile of existing) writeFileSync(databaseIn(profile), '');
  const env = { APPDATA: path('Roaming'), LOCALAPPDATA: path('Local') };
  expect(defaultDatabasePath('win32', env)).toBe(databaseIn(expected));
});

it('starts no empty database while the roaming profile is out of reach', () => {
  const { path } = scratch();
  const env = { APPDATA: path('offline'), LOCALAPPDATA: path('Local') };
  expect(() => defaultDatabasePath('win32', env)).toThrow('roaming profile cannot be reached');
  expect(defaultDatabasePath('win32', { ...env, MRSV_DB: 'own.sqlite' })).toBe('own.sqlite');
});
