function typeOf(value) {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return typeof value === 'object' && value.constructor !== Object ? value.constructor.name : typeof value;
}

/** The types found at each field path, as `{ '$.risk.tail[].level': 'null|number' }`. Arrays are collapsed. */
export function shapeOf(result) {
  const found = new Map();
  function visit(value, path) {
    if (value === undefined) return;
    const type = typeOf(value);
    found.set(path, (found.get(path) ?? new Set()).add(type));
    if (type === 'array') for (const item of value) visit(item, `${path}[]`);
    if (type === 'object') for (const [key, item] of Object.entries(value)) visit(item, `${path}.${key}`);
  }
  visit(result, '$');
  return Object.fromEntries([...found].map(([path, types]) => [path, [...types].sort().join('|')]));
}

const LIMITS = 'minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength minItems maxItems';

/** A union's objects are told apart by their constant field, not their order, so that one can be added. */
function variantOf({ properties = {} }) {
  const tag = Object.entries(properties).find(([, field]) => 'const' in field);
  return tag ? `(${tag[0]}=${tag[1].const})` : '';
}

/** What a JSON Schema accepts at each field path. `requiredIn` names the object that needs the field. */
export function fieldsOf(root) {
  const fields = {};
  function visit(schema, path, within?) {
    const field = (fields[path] ??= { types: [], ...(within && { requiredIn: within }) });
    const variants = schema.anyOf ?? schema.oneOf;
    if (variants) return variants.forEach((variant) => visit(variant, path + variantOf(variant)));
    field.types = [...new Set([...field.types, schema.type ?? 'any'].flat())];
    const choices = 'const' in schema ? [schema.const] : schema.enum;
    if (choices) field.choices = [...(field.choices ?? []), ...choices];
    for (const limit of LIMITS.split(' ')) if (limit in schema) field[limit] = schema[limit];
    for (const [key, each] of Object.entries(schema.properties ?? {}))
      visit(each, `${path}.${key}`, schema.required?.includes(key) && path);
    schema.prefixItems?.forEach((each, k) => visit(each, `${path}[${k}]`));
    if (schema.items) visit(schema.items, `${path}[]`);
    if (schema.additionalProperties) visit(schema.additionalProperties, `${path}.*`);
  }
  visit(root, '$');
  return fields;
}
