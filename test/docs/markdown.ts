import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { anchorOf } from '../../renderer/help/pages.ts';

export const root = join(import.meta.dirname, '../..');

export const read = (path) => readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');

/** Every page of the manual, by its path within docs/. */
export const MANUAL = readdirSync(join(root, 'docs'), { recursive: true })
  .filter((path) => path.endsWith('.md'))
  .map((path) => path.replaceAll('\\', '/'));

const FENCE = /^```(\w*)\n(.*?)^```$/gms;

export const blocksOf = (text, language) =>
  [...text.matchAll(FENCE)].filter((block) => block[1] === language).map((block) => block[2]);

export function linksOf(text) {
  const prose = text.replace(FENCE, '').replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/(!?)\[[^\]]*\]\(([^)]+)\)/g)].map(([, mark, href]) => ({
    href,
    isImage: mark === '!',
  }));
}

export const anchorsOf = (text) =>
  [...text.replace(FENCE, '').matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
