// Run once for each release: npx node test/release/record.ts VERSION
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { observe } from './observe.ts';

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const [version = ''] = process.argv.slice(2);
if (!/^\d+\.\d+\.\d+(-[\w.]+)?$/.test(version)) refuse('Give the version to record, such as 0.2.0.');
const folder = join(import.meta.dirname, version);
if (existsSync(folder)) refuse(`${version} is already recorded, and a release's record never changes.`);

const offered = await observe();
const missing = (names, runs) =>
  names.filter((name) => !Object.keys(runs).some((run) => run.split(',')[0] === name));
const commands = Object.keys(offered.commands).flatMap((name) => name.split(' ').slice(1));
const unrun = [
  ...missing(Object.keys(offered.inputs), offered.results),
  ...missing(commands, offered.json).filter((name) => name !== 'serve'),
];
if (unrun.length) refuse(`Add a run of ${unrun.join(', ')} to api-runs.ts or command-runs.ts first.`);

const style = { ...(await resolveConfig(import.meta.filename)), parser: 'json' };
mkdirSync(folder);
for (const [part, content] of Object.entries(offered))
  writeFileSync(join(folder, `${part}.json`), await format(JSON.stringify(content), style));
console.log(`Recorded ${version}.`);
