import { createHash } from 'node:crypto';
import { type ImportOptions, importOptionsSchema, type Recognised } from './options.ts';
import type { Remembered } from './reading.ts';
import type { Table } from './table.ts';

const MOST_CHOICES = 500;

/** How a table was read, kept for the next one like it. */
export interface Choice {
  /** Its header, or its width if it has none. */
  shape: string;
  /** Its name without a date or a download's number, which change from day to day. */
  name: string;
  options: ImportOptions;
  fields?: Remembered['fields'];
}

export function likenessOf({ header, sample, stem, sheet }: Table): Pick<Choice, 'shape' | 'name'> {
  const names = header.flatMap(({ cells }) => cells.map((cell) => String(cell ?? '').toLowerCase())).sort();
  return {
    shape:
      header.length > 0
        ? createHash('sha256').update(names.join('\n')).digest('base64')
        : `${sample[0]?.cells.length}`,
    name: `${stem}/${sheet ?? ''}`
      .toLowerCase()
      .replace(/(19|20)\d\d[-_.]?[01]\d([-_.]?[0-3]\d)?| ?\(\d+\)/g, ''),
  };
}

export function choiceOf(table: Table, recognised: Recognised, fields?: Choice['fields']): Choice {
  const keys = Object.keys(importOptionsSchema.shape) as (keyof ImportOptions)[];
  const options = Object.fromEntries(
    keys.flatMap((key) => (recognised[key] === undefined ? [] : [[key, recognised[key]]])),
  );
  return { ...likenessOf(table), options, ...(fields && { fields }) };
}

/** The fields that some tables of one shape have shown, and none has denied. */
function sharedFields(alike: Choice[]): Remembered {
  const entries = alike.flatMap(({ fields = {} }) => Object.entries(fields));
  const fields = new Map(entries);
  for (const [name, field] of entries) if (fields.get(name) !== field) fields.delete(name);
  return fields.size ? { fields: Object.fromEntries(fields) } : {};
}

/** The choices for the same shape and name, or else those on which all tables of that shape agree. */
export function recallChoice(choices: Choice[], table: Table): Remembered {
  const { shape, name } = likenessOf(table);
  const alike = choices.filter((choice) => choice.shape === shape);
  const same = alike.find((choice) => choice.name === name);
  if (same) return { ...same.options, ...sharedFields([same]) };
  if (alike.length === 0) return {};
  // A name given to one file's asset says nothing about another file.
  const shared = Object.entries(alike[0].options).filter(
    ([key, value]) =>
      key !== 'asset' && alike.every(({ options }) => options[key as keyof ImportOptions] === value),
  );
  return { ...Object.fromEntries(shared), ...sharedFields(alike) };
}

/** The newest first, each replacing any older one for the same shape and name. */
export function updateChoices(old: Choice[], fresh: Choice[]): Choice[] {
  const byLikeness = new Map<string, Choice>();
  for (const choice of [...fresh, ...old]) {
    const key = `${choice.shape} ${choice.name}`;
    if (!byLikeness.has(key)) byLikeness.set(key, choice);
  }
  return [...byLikeness.values()].slice(0, MOST_CHOICES);
}
