import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { anchorsOf, linksOf, MANUAL, read, root } from './markdown.ts';

function resolves(href, from) {
  if (/^https?:/.test(href)) return true;
  const [file, anchor] = href.split('#');
  const target = file ? posix.join(posix.dirname(from), file) : from;
  return existsSync(join(root, target)) && (!anchor || anchorsOf(read(target)).includes(anchor));
}

it('has no link to a missing file or heading', () => {
  const pages = ['README.md', 'resources/examples/README.md', ...MANUAL.map((path) => `docs/${path}`)];
  const links = pages.flatMap((page) => linksOf(read(page)).map(({ href }) => ({ page, href })));
  expect(links.length).toBeGreaterThan(pages.length);
  expect(links.filter(({ page, href }) => !resolves(href, page))).toEqual([]);
});

it('lists every page once in the index, under its own title', () => {
  const titleOf = (path) => /^# (.*)/.exec(read(`docs/${path}`))[1];
  const entries = MANUAL.filter((path) => path !== 'README.md').map(
    (path) => `- [${titleOf(path)}](${path})`,
  );
  expect(read('docs/README.md').match(/^- .*/gm).sort()).toEqual(entries.sort());
});

it('keeps the markers of every table that a study rewrites', () => {
  const tables = readdirSync(join(root, 'test/studies'))
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => [...read(`test/studies/${name}`).matchAll(/publish\(\s*'(.+?)',\s*'(.+?)'/g)]);
  expect(tables).not.toEqual([]);
  for (const [, page, name] of tables) {
    expect(read(`docs/${page}`), page).toMatch(new RegExp(`<!-- ${name} -->[^]*<!-- /${name} -->`));
  }
});
