import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';

/** Markdown. The first `labels` columns are text, and the rest are aligned as numbers. */
export function table(header, rows, labels = 1) {
  const rule = header.map((_, column) => (column < labels ? '---' : '--:'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Prints the text, and puts it between the page's `<!-- name -->` and `<!-- /name -->`. */
export async function publish(page, name, text) {
  const path = join(import.meta.dirname, '../../docs', page);
  const section = new RegExp(`(<!-- ${name} -->)[^]*(<!-- /${name} -->)`);
  const old = readFileSync(path, 'utf8');
  if (!section.test(old)) throw new Error(`${page} has no section "${name}".`);
  const updated = old.replace(section, (_, open, close) => `${open}\n\n${text}\n\n${close}`);
  writeFileSync(path, await format(updated, { ...(await resolveConfig(path)), filepath: path }));
  console.log(`${text}\n`);
}

export const percent = (fraction, digits = 1) => `${(100 * fraction).toFixed(digits)}%`;

/** Set MRSV_STUDY_DB to a file, and a study that is stopped goes on from where it was. */
export const studyDatabase = () => process.env.MRSV_STUDY_DB ?? ':memory:';
