import { exec, execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readSheet } from 'read-excel-file/node';
import { expect, it, onTestFinished } from 'vitest';
import { blocksOf, read, root } from './markdown.ts';

const GUIDE = 'docs/guide/first-ten-minutes.md';
const EXAMPLES = ['prices.csv', 'holdings.csv'];

/** These install, open the window or run this suite, and have tests of their own. */
const NOT_RUN = ['npm ci', 'npm start', 'npm test'];

/** Inside the project, so that npm finds its scripts from there, but in a folder that git ignores. */
function scratchFolder() {
  mkdirSync(join(root, 'out'), { recursive: true });
  const folder = mkdtempSync(join(root, 'out/docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Types the page's commands into a shell, beside a copy of resources/ and with an empty database. */
async function follow(page) {
  const cwd = scratchFolder();
  cpSync(join(root, 'resources'), join(cwd, 'resources'), { recursive: true });
  const env = { ...process.env, MRSV_DB: join(cwd, 'desk.sqlite') };
  const commands = blocksOf(read(page), 'sh')
    .flatMap((block) => block.trim().split('\n'))
    .filter((line) => !NOT_RUN.includes(line.replace(/\s+#.*/, '')));
  let printed = '';
  for (const command of commands) {
    const { stdout, stderr } = await promisify(exec)(command, { cwd, env });
    printed += stdout + stderr;
  }
  return { printed, sheet: (file, name) => readSheet(join(cwd, file), name) };
}

const ordersIn = (rows) => rows.filter(([, side]) => side === 'Buy' || side === 'Sell');

it("runs the README's commands as written, to a workbook of trades", async () => {
  const { sheet } = await follow('README.md');
  expect(ordersIn(await sheet('trades.xlsx', 'Trades'))).toHaveLength(4);
  expect((await sheet('demo-weights.xlsx', 'Weights'))[1][0]).toBe('SIM-BANK');
});

it('runs the first ten minutes as written, to the messages and trades that the page shows', async () => {
  const { printed, sheet } = await follow(GUIDE);
  expect(printed).toContain('The fit has converged');
  expect(printed).not.toMatch(/^Warning: /m);
  const [shown] = blocksOf(read(GUIDE), 'text');
  expect(printed).toContain(shown);
  const orders = ordersIn(await sheet('trades.xlsx', 'Trades'));
  expect(orders).toHaveLength(4);
  for (const [asset, side, shares] of orders) {
    expect(shown).toMatch(new RegExp(`${asset} +${side} +${Math.abs(shares).toLocaleString('en-US')} `));
  }
});

it('ships the example files that the script makes and the page quotes', () => {
  const folder = scratchFolder();
  execFileSync(process.execPath, [join(root, 'scripts/make-examples.ts'), folder]);
  const quoted = blocksOf(read(GUIDE), 'csv');
  EXAMPLES.forEach((name, k) => {
    const shipped = read(`resources/examples/${name}`);
    expect(readFileSync(join(folder, name), 'utf8')).toBe(shipped);
    expect(shipped.slice(0, quoted[k].length)).toBe(quoted[k]);
  });
});
