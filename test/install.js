// Installs the last commit outside the checkout, from `npm pack` or from its git URL, and runs the main job.
// Usage: node test/install.js [pack] [git]
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = dirname(import.meta.dirname);
const work = mkdtempSync(join(tmpdir(), 'mrsv-install-'));
const run = (command, cwd) =>
  execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const sources = {
  pack() {
    const source = join(work, 'source');
    run(`git clone --quiet "${root}" source`, work);
    symlinkSync(join(root, 'node_modules'), join(source, 'node_modules'), 'junction');
    return join(work, run('npm pack --silent --pack-destination ..', source).trim().split('\n').at(-1));
  },
  git: () => `git+${pathToFileURL(root)}`,
};

function installAndWeigh(source, folder) {
  const read = (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  run(`npm install --no-audit --no-fund --prefer-offline --loglevel=error "${source}"`, folder);
  assert.match(read('node_modules/mrsv-desk/dist/THIRD-PARTY-NOTICES.txt'), /SIL OPEN FONT LICENSE/);
  for (const name of ['returns.csv', 'realized_covariance.csv']) {
    const lines = read(`node_modules/mrsv-desk/resources/sample/${name}`).split('\n', 121);
    writeFileSync(join(folder, name), lines.join('\n'));
  }
  // The cap binds, so the solver must load too.
  const command =
    `${join('node_modules', '.bin', 'mrsv')} weights returns.csv realized_covariance.csv --db desk.sqlite ` +
    '--chains 2 --draws 100 --burn-in 100 --long-only --max-weight 15% --out weights.xlsx --json';
  const { assets, weights } = JSON.parse(run(command, folder));
  assert.equal(weights.length, assets.length);
  assert(Math.abs(weights.reduce((sum, weight) => sum + weight) - 1) < 1e-6);
  assert(Math.abs(Math.max(...weights) - 0.15) < 1e-6);
  assert.equal(read('weights.xlsx', 'latin1').slice(0, 2), 'PK');
}

// Under `npm run` the checkout's own Node comes first, and a user has no such thing.
process.env.PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);
console.log(`The machine's Node is ${run('node --version', work).trim()}.`);

try {
  for (const way of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sources)) {
    const started = Date.now();
    installAndWeigh(sources[way](), join(work, way));
    console.log(`From ${way}: weights and a workbook, in ${Math.round((Date.now() - started) / 1000)} s.`);
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
