// Each rule takes one recorded entry and the present one, and lists what would break a program. Additions pass.

const lost = (before, now) => before.filter((item) => !now.includes(item));

/** No list means that any value is taken. */
function choiceBreaks(before, now) {
  if (!now) return [];
  return before ? lost(before, now).map((choice) => `no longer takes ${choice}`) : ['takes only some values'];
}

function each(before, now, rule) {
  return Object.entries(before).flatMap(([key, was]) =>
    (Object.hasOwn(now, key) ? rule(was, now[key]) : ['is gone']).map((problem) => `${key}: ${problem}`),
  );
}

const same = (was, is) => (was === is ? [] : [`was ${was}, is ${is}`]);

const samePlaces = (before, now) =>
  before.flatMap((name, k) => (name === now[k] ? [] : [`${name} is no longer number ${k + 1}`]));

/** A placeholder may be renamed, and what was required may become optional. */
function placeholderBreaks(was = '', is = '') {
  const required = (text) => text.startsWith('<');
  const many = (text) => text.includes('...');
  const kept = (!was || is) && (required(was) || !required(is)) && (!many(was) || many(is));
  return kept ? [] : [`took ${was || 'nothing'}, takes ${is || 'nothing'}`];
}

const flag = (was, is) => [
  ...(was.short ? same(was.short, is.short) : []),
  ...placeholderBreaks(was.value, is.value),
  ...choiceBreaks(was.choices, is.choices),
];

const command = (was, is) => [
  ...[...was.arguments, ...is.arguments].flatMap((_, k) =>
    placeholderBreaks(was.arguments[k], is.arguments[k]),
  ),
  ...each(was.flags, is.flags, flag),
];

/** A result may not take a type that its reader has never met. One seen only as null says nothing of its type. */
function resultType(was, is) {
  const kept = was === 'null' || (is !== 'null' && !lost(is.split('|'), was.split('|')).length);
  return kept ? [] : same(was, is);
}

/** Every release gives null for a diagnostic that it cannot compute, though a recorded run may not have met one. */
const DIAGNOSTIC = /\.(ess|essTail|rhat|inefficiency)$/;

function shape(was, is) {
  const declared = ([path, type]) => [
    path,
    DIAGNOSTIC.test(path) && type === 'number' ? 'null|number' : type,
  ];
  return each(Object.fromEntries(Object.entries(was).map(declared)), is, resultType);
}

function inputField(was, is) {
  const takes = (type) => [type, 'any', type === 'integer' && 'number'].some((t) => is.types.includes(t));
  const tighter = (limit) =>
    (/^(min|exclusiveMin)/.test(limit) && is[limit] > (was[limit] ?? -Infinity)) ||
    (/^(max|exclusiveMax)/.test(limit) && is[limit] < (was[limit] ?? Infinity));
  return [
    ...was.types.filter((type) => !takes(type)).map((type) => `no longer takes type ${type}`),
    ...choiceBreaks(was.choices, is.choices),
    ...Object.keys(is)
      .filter(tighter)
      .map((limit) => `has a tighter ${limit}`),
  ];
}

/** A new optional object may require fields of its own, since no old program sends it. */
const input = (was, is) => [
  ...each(was, is, inputField),
  ...Object.entries(is)
    .filter(([path, { requiredIn }]) => requiredIn in was && !was[path]?.requiredIn)
    .map(([path]) => `${path}: is newly required`),
];

const RULES = {
  commands: command,
  models: (was, is) => lost(was, is).map((id) => `${id} is gone`),
  json: shape,
  statuses: same,
  inputs: input,
  results: shape,
  workbooks: (was, is) => [...samePlaces(was.sheets, is.sheets), ...each(was.cells, is.cells, same)],
  headers: samePlaces,
};

export const PARTS = Object.keys(RULES);

/** What a program written against the recorded part could no longer do, in words. */
export const breaks = (part, recorded, present) => each(recorded, present, RULES[part]);
