import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { replaceFile } from '../../scripts/replace-file.js';
import { scratch } from '../desk/fixtures.ts';

vi.mock('node:fs', { spy: true });

const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Plain words joined by &&, where each command is a program that npm installs. */
function suitsCommandPrompt(script) {
  return script.split(' && ').every((command) => {
    const [program] = command.split(' ');
    return /^[\w-]+( [\w./=:-]+)*$/.test(command) && existsSync(`node_modules/.bin/${program}`);
  });
}

test.each(Object.entries(scripts))('the script %s uses nothing that Command Prompt lacks', (_, script) => {
  expect(suitsCommandPrompt(script), script).toBe(true);
});

test.each([
  'bash a.sh',
  'rm -r dist',
  'A=1 node a',
  "node 'a'",
  'node $A',
  'node a; node b',
  'node *.js',
  './a',
])('that check refuses %s', (script) => expect(suitsCommandPrompt(script)).toBe(false));

test.runIf(existsSync('.git'))("a checkout with Windows' line endings has the committed bytes", () => {
  const { folder, path } = scratch();
  const files = ['resources/sample/returns.csv', 'resources/launchers/mrsv.cmd', 'bin/mrsv.cjs', 'README.md'];
  const git = (...args) => execFileSync('git', args, { encoding: 'latin1', maxBuffer: Infinity });
  git('-c', 'core.autocrlf=true', 'checkout-index', `--prefix=${folder}/`, ...files);
  expect(files.filter((file) => readFileSync(path(file), 'latin1') !== git('show', `:${file}`))).toEqual([]);
});

test('the build replaces a file that is in use for a moment, and leaves no draft if it cannot', async () => {
  const { folder, file } = scratch();
  const refuseOnce = (code) =>
    vi.mocked(renameSync).mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  const bundle = file('cli.cjs', 'old');
  refuseOnce('EPERM');
  await replaceFile(bundle, 'new');
  refuseOnce('ENOSPC');
  await expect(replaceFile(bundle, 'newer')).rejects.toThrow('ENOSPC');
  expect([readFileSync(bundle, 'utf8'), readdirSync(folder)]).toEqual(['new', ['cli.cjs']]);
});
