import { expect, test } from 'vitest';
import { launchOf } from '../../electron/launch.ts';
import { optionsOf } from '../../electron/self-test/options.ts';

test.each([
  ['app --no-sandbox', 'window', ''],
  ['app -- --cli', 'window', ''],
  ['app --cli', 'command-line', ''],
  ['app --cli -- weights -- --self-test', 'command-line', 'weights -- --self-test'],
  ['app --cli -- --self-test --report a.txt', 'self-test', '--report a.txt'],
  ['app --no-sandbox --self-test --report a.txt', 'self-test', '--report a.txt'],
])('"%s" starts the %s', (line, kind, args) => {
  expect(launchOf(line.split(' '))).toEqual({ kind, args: args.split(' ').filter(Boolean) });
});

test('the self-test always has a deadline, and refuses words that it does not know', () => {
  expect(optionsOf([])).toEqual({ seconds: 300 });
  expect(optionsOf(['--timeout=20', '--report', 'a b.txt'])).toEqual({ seconds: 20, reportFile: 'a b.txt' });
  for (const seconds of ['0', 'soon', 'Infinity']) {
    expect(() => optionsOf(['--timeout', seconds])).toThrow('from 1 to');
  }
  expect(() => optionsOf(['--db', 'mine.sqlite'])).toThrow('--db');
  expect(() => optionsOf(['--report'])).toThrow('--report');
});
