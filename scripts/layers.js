// Two lint rules: imports point down the layers of docs/development.md, and never come back round to a file.
import { readFileSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const root = resolve(import.meta.dirname, '..');
const fromRoot = (path) => relative(root, path).split(sep).join('/');
const within = (path, ...folders) => folders.some((folder) => path.startsWith(`${folder}/`));

/** Each part of core imports only from those before it. */
const CORE = [
  'errors.ts',
  'file-errors.ts',
  'format.ts',
  'overlay.ts',
  'numerics',
  'tasks.ts',
  'market',
  'import',
  'mcmc',
  'forecast',
  'models',
  'portfolio',
  'backtest',
  'export',
  'store',
  'desk',
];

/** What models build on, in the same sense. Only the registry imports the other models. */
const MODEL_BASES = ['classical', 'sv', 'mrsv', 'wide', 'factor'];

const ON_DISK = ['core/import', 'core/export', 'core/store', 'core/desk'];

/** All that the renderer may run from outside its folder: errors, formatting and plain tables. */
const PURE =
  /^(workers\/outcome\.ts|host\/views\.ts|core\/(errors\.ts|numerics\/(pairs|lists)\.ts|(.*\/)?format(\.ts|\/.*)))$/;
const SHELL_PACKAGE = /^(electron|react|react-.*|uplot|recharts|piscina|commander)(\/|$)/;
const DISK_PACKAGE = /^((node:)?fs|better-sqlite3)(\/|$)/;

function packageFault(from, name) {
  if (within(from, 'renderer') && isBuiltin(name)) return 'The renderer has no Node.';
  if (/^electron(\/|$)/.test(name) && !within(from, 'electron')) return 'Only electron/ knows Electron.';
  if (!within(from, 'core')) return null;
  if (SHELL_PACKAGE.test(name)) return 'core knows nothing of the shell.';
  if (DISK_PACKAGE.test(name) && !within(from, ...ON_DISK))
    return `Only ${ON_DISK.join(', ')} touch the disk.`;
  return null;
}

function modelFault(from, to) {
  if (from === to || from === 'registry.ts') return null;
  const [own, other] = [from, to].map((part) => MODEL_BASES.indexOf(part));
  return other >= 0 && (own < 0 || other < own) ? null : `core/models/${from} may not import ${to}.`;
}

function coreFault(from, to) {
  if (!within(to, 'core')) return 'core imports only core.';
  const [own, other] = [from, to].map((path) => path.split('/').slice(1));
  const unplaced = [own[0], other[0]].find((part) => !CORE.includes(part));
  if (unplaced) return `core/${unplaced} has no place in the order of scripts/layers.js.`;
  if (CORE.indexOf(other[0]) > CORE.indexOf(own[0])) return `core/${own[0]} may not import core/${other[0]}.`;
  return own[0] === 'models' && other[0] === 'models' ? modelFault(own[1], other[1]) : null;
}

function fileFault(from, to, typesOnly) {
  const layer = from.split('/')[0];
  if (to === 'package.json') return null;
  if (layer === 'core') return coreFault(from, to);
  if (within(to, layer)) return null;
  if (from === 'electron/command-line.ts' && within(to, 'cli')) return null;
  if (layer === 'renderer') {
    const allowed = typesOnly ? within(to, 'core', 'host') : PURE.test(to);
    return allowed ? null : 'The renderer imports only types and pure formatting from core.';
  }
  return within(to, 'core', 'workers', ...(layer === 'workers' ? [] : ['host']))
    ? null
    : `${layer} may not import ${to}.`;
}

const parsed = new Map();

/** The source files that a file on disk imports in any way. An editor's linter lives on, so edits are noticed. */
function importsOf(file) {
  const modified = /\.tsx?$/.test(file) && statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (!modified) return [];
  if (parsed.get(file)?.modified !== modified) {
    const names = ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
    const files = names.filter((name) => name.startsWith('.')).map((name) => resolve(dirname(file), name));
    parsed.set(file, { modified, files });
  }
  return parsed.get(file).files;
}

/** The shortest chain of imports from one file to another, both included, if there is one. */
function chainBetween(first, last) {
  const chains = new Map([[first, [first]]]);
  for (const [file, chain] of chains) {
    if (file === last) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** `faultOf` is given the importing file, the name imported, and whether only types are. */
const ruleOf = (faultOf) => ({
  meta: { type: 'problem', schema: [] },
  create(context) {
    function check(node) {
      const name = node.source?.value;
      if (typeof name !== 'string') return;
      const typesOnly = node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
      const message = faultOf(resolve(root, context.filename), name, typesOnly);
      if (message) context.report({ node, message });
    }
    const kinds = ['ImportDeclaration', 'ImportExpression', 'TSImportType'];
    return { [[...kinds, 'ExportAllDeclaration', 'ExportNamedDeclaration'].join()]: check };
  },
});

export const layers = {
  rules: {
    order: ruleOf((file, name, typesOnly) =>
      name.startsWith('.')
        ? fileFault(fromRoot(file), fromRoot(resolve(dirname(file), name)), typesOnly)
        : packageFault(fromRoot(file), name),
    ),
    'no-circle': ruleOf((file, name) => {
      const chain = name.startsWith('.') && chainBetween(resolve(dirname(file), name), file);
      return chain && `This import comes back round: ${chain.map(fromRoot).join(' → ')}.`;
    }),
  },
};
