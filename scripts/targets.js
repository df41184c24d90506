// What dist/ holds, and how to keep it as new as the source.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const root = dirname(import.meta.dirname);
const dist = join(root, 'dist');

/** Whole or not at all, since another command may be starting from the same file. */
function replaceFile(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

async function bundle(entryPoints, options) {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints,
    outdir: dist,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18.15',
    external: ['electron', 'better-sqlite3', 'piscina', 'highs'],
    supported: { 'dynamic-import': false },
    logLevel: 'error',
    write: false,
    ...options,
  });
  for (const { path, contents } of outputFiles) replaceFile(path, contents);
}

// In a bundle, import.meta names the bundle itself, one folder below the root.
const IMPORT_META = {
  banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  define: { 'import.meta.url': 'bundleUrl', 'import.meta.dirname': '__dirname' },
};

const targets = {
  cli: {
    sources: ['core', 'workers', 'host', 'cli'],
    outputs: ['cli.cjs', 'worker.cjs', 'desk-worker.cjs'],
    build: () =>
      bundle(
        { cli: 'cli/main.ts', worker: 'workers/worker.ts', 'desk-worker': 'workers/desk-worker.ts' },
        IMPORT_META,
      ),
  },
  electron: {
    sources: ['core', 'workers', 'host', 'cli', 'electron'],
    outputs: ['main.cjs', 'preload.cjs'],
    async build() {
      await bundle({ main: 'electron/main.ts' }, IMPORT_META);
      await bundle({ preload: 'electron/preload.ts' });
    },
  },
  renderer: {
    sources: ['core', 'workers', 'renderer', 'docs', 'vite.config.ts'],
    outputs: ['renderer/index.html'],
    async build() {
      // Vite would ship React's development build under a test runner's NODE_ENV.
      process.env.NODE_ENV = 'production';
      const { build } = await import('vite');
      await build({ configFile: join(root, 'vite.config.ts'), logLevel: 'error' });
    },
  },
};

/** A line for each file at or under `path`. Any edit moves ctime, even one that restores mtime. */
function fingerprint(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return `${path} ${stats?.size} ${stats?.ctimeMs}\n`;
  return readdirSync(path)
    .map((name) => fingerprint(join(path, name)))
    .join('');
}

const EVERY_TARGET = [
  'package.json',
  'tsconfig.json',
  'node_modules/.package-lock.json',
  'scripts/targets.js',
];

/** Builds those of the targets whose sources or outputs have changed since they were last built. */
export async function freshen(names = Object.keys(targets)) {
  for (const name of names) {
    const { sources, outputs, build } = targets[name];
    const stamp = join(dist, `.${name}.stamp`);
    // Taken before the build, so that an edit made during it counts as a change.
    const before = [...sources, ...EVERY_TARGET].map((path) => fingerprint(join(root, path))).join('');
    const state = () => before + outputs.map((path) => fingerprint(join(dist, path))).join('');
    if (statSync(stamp, { throwIfNoEntry: false }) && readFileSync(stamp, 'utf8') === state()) continue;
    rmSync(stamp, { force: true });
    await build();
    replaceFile(stamp, state());
  }
}
