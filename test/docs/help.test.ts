import { posix } from 'node:path';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, it } from 'vitest';
import { Article } from '../../renderer/help/Article.tsx';
import { groupsWith, PAGES } from '../../renderer/help/pages.ts';
import { linksOf, MANUAL } from './markdown.ts';

const CONTRIBUTORS_WORDS =
  /native\s+sweep|\.\.\/shared|MRSV_SHARED|build\s+machine|\ba\s+miss\b|npm run (bench|study)|\b(core|test|renderer)\/\w/i;

it('carries the guide, the reference and the methods, and opens on the first ten minutes', () => {
  expect(groupsWith('').map(({ heading }) => heading)).toEqual(['Guide', 'Reference', 'Methods']);
  expect(PAGES[0].path).toBe('guide/first-ten-minutes.md');
  const carried = MANUAL.filter((path) => /^(guide|reference|methods)\/[^/]+$/.test(path));
  expect(PAGES.map(({ path }) => path).sort()).toEqual(carried.sort());
});

it("has none of the contributors' vocabulary", () => {
  const found = PAGES.flatMap(({ path, text }) => {
    const words = CONTRIBUTORS_WORDS.exec(text);
    return words ? `${path}: ${words[0]}` : [];
  });
  expect(found).toEqual([]);
});

it.each(PAGES)('shows the images of $path, and links only to pages that it carries', (page) => {
  const html = renderToStaticMarkup(createElement(Article, { place: { page }, onGo() {} }));
  const links = linksOf(page.text);
  const isCarried = (href) =>
    href.startsWith('#') ||
    PAGES.some(({ path }) => path === posix.join(posix.dirname(page.path), href.split('#')[0]));
  expect([...html.matchAll(/<a href="(.*?)"/g)].map(([, href]) => href)).toEqual(
    links.map(({ href }) => href).filter(isCarried),
  );
  expect(html.match(/<img /g) ?? []).toHaveLength(links.filter(({ isImage }) => isImage).length);
});
