// The licences of the third-party packages that are shipped, found from the bundlers' own lists of their inputs.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;
/** Vite's licence goes on to those of its own dependencies, none of which reach the app. */
const VITES_OWN_BUNDLE = '# Licenses of bundled dependencies';
const RULE = '='.repeat(80);

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The folders of the packages that these source files belong to. */
export function packagesOf(root, files) {
  const folders = files.flatMap((file) => PACKAGE_FOLDER.exec(file.replace(/^\0|^\(disabled\):/, '')) ?? []);
  return [...new Set(folders)].map((folder) => resolve(root, folder));
}

/** What stays outside the bundles and is copied into the app whole, with all that it needs. */
function unbundled(root, names, found = new Set()) {
  for (const folder of names.map((name) => join(root, 'node_modules', name))) {
    if (found.has(folder) || !existsSync(folder)) continue;
    const { dependencies, optionalDependencies } = manifestOf(folder);
    unbundled(root, Object.keys({ ...dependencies, ...optionalDependencies }), found.add(folder));
  }
  return found;
}

function noticeOf(folder) {
  const { name, version, license, author } = manifestOf(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').split(VITES_OWN_BUNDLE)[0].trim());
  if (!texts.length && !license) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const by = author ? `, by ${author.name ?? author}` : '';
  return {
    title: `${name} ${version}${license ? ` (${license})` : ''}`,
    text: texts.join('\n\n') || `Published under the ${license} licence${by}, with no licence file.`,
  };
}

/** The text of the notices. Packages whose licence is the same to the letter share one copy of it. */
export function noticesOf(root, bundled) {
  const folders = unbundled(root, Object.keys(manifestOf(root).dependencies));
  const notices = [...new Set([...bundled, ...folders])].map(noticeOf);
  const titlesByText = new Map();
  for (const { title, text } of notices.sort((a, b) => a.title.localeCompare(b.title, 'en')))
    titlesByText.set(text, (titlesByText.get(text) ?? new Set()).add(title));
  const sections = [...titlesByText].map(([text, titles]) => [RULE, ...titles, RULE, '', text].join('\n'));
  return `${['MRSV Desk includes the following third-party software.', ...sections].join('\n\n')}\n`;
}
