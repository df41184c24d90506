import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FileHandles, storableName } from '../../host/file-handles.ts';

vi.mock('node:fs', { spy: true });

test('changes only the characters that Windows refuses, and only there', () => {
  expect(storableName('NYSE:A <"|?*> 価格.csv', 'win32')).toBe('NYSE_A ______ 価格.csv');
  expect(storableName('NYSE:A.csv', 'linux')).toBe('NYSE:A.csv');
});

test.each(['NYSE:A.csv', 'what?.csv', 'CON.csv'])('stages %s as an ordinary file', (name) => {
  const files = new FileHandles();
  onTestFinished(() => files.close());
  const path = files.pathOf(files.stage(name, 'read').handle, 'read');
  writeFileSync(path, '');
  expect(readdirSync(dirname(path))).toEqual([basename(path)]);
});

test('closes although another program holds a staged file', () => {
  const files = new FileHandles();
  onTestFinished(() => files.close());
  files.stage('a.csv', 'read');
  vi.mocked(rmSync).mockImplementationOnce(() => {
    throw Object.assign(new Error('In use'), { code: 'EBUSY' });
  });
  expect(() => files.close()).not.toThrow();
});
