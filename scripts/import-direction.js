// A lint rule: imports point from the hosts to core/desk, on to the rest of core, and last to core/numerics.
import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';

const root = resolve(import.meta.dirname, '..');
const within = (path, ...folders) => folders.some((folder) => path.startsWith(`${folder}/`));

/** All that the renderer may run from outside its folder: errors, formatting and the order of pairs. */
const PURE = /^(workers\/outcome\.ts|core\/(errors\.ts|numerics\/pairs\.ts|(.*\/)?format(\.ts|\/.*)))$/;
const SHELL_PACKAGE = /^(electron|react|react-.*|uplot|piscina|commander)(\/|$)/;
const DISK_PACKAGE = /^((node:)?fs|better-sqlite3)(\/|$)/;

function packageFault(from, name) {
  if (within(from, 'renderer') && isBuiltin(name)) return 'The renderer has no Node.';
  if (/^electron(\/|$)/.test(name) && !within(from, 'electron')) return 'Only electron/ knows Electron.';
  if (!within(from, 'core')) return null;
  if (SHELL_PACKAGE.test(name)) return 'core knows nothing of the shell.';
  if (DISK_PACKAGE.test(name) && !within(from, 'core/import', 'core/export', 'core/store', 'core/desk')) {
    return 'In core, only store, files and desk touch the disk.';
  }
  return null;
}

function fileFault(from, to, typesOnly) {
  const layer = from.split('/')[0];
  if (to === 'package.json') return null;
  if (layer === 'core') {
    if (!within(to, 'core')) return 'core imports only core.';
    if (within(to, 'core/desk') && !within(from, 'core/desk')) return 'Only the hosts import core/desk.';
    if (within(from, 'core/numerics') && !within(to, 'core/numerics') && to !== 'core/errors.ts') {
      return 'core/numerics imports nothing above it.';
    }
    return null;
  }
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

export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const fromRoot = (path) => relative(root, path).split(sep).join('/');
    const from = fromRoot(context.filename);
    function check(node) {
      const name = node.source?.value;
      if (typeof name !== 'string') return;
      const typesOnly = (node.importKind ?? node.exportKind) === 'type';
      const message = name.startsWith('.')
        ? fileFault(from, fromRoot(resolve(dirname(context.filename), name)), typesOnly)
        : packageFault(from, name);
      if (message) context.report({ node, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
