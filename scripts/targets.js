// What dist/ holds, and how to keep it as new as the source.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { noticesOf, packagesOf } from './notices.js';
import { replaceFile } from './replace-file.js';

export const root = dirname(import.meta.dirname);
const dist = join(root, 'dist');

/** The reader of old workbooks is nearly as large as all else that a thread parses, so it has a bundle of its own. */
const XLS_APART = {
  name: 'xls apart',
  setup: (build) =>
    build.onResolve({ filter: /^node-xlsx$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: './xls.cjs', external: true },
    ),
};

/** Returns the source files that went into the bundles, as do the targets' builds. */
async function bundle(entryPoints, options) {
  const { build } = await import('esbuild');
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints,
    outdir: dist,
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node18.15',
    external: ['electron', 'better-sqlite3', 'piscina', 'highs'],
    plugins: [XLS_APART],
    supported: { 'dynamic-import': false },
    // Every thread parses a bundle as it starts. Names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: 'error',
    write: false,
    metafile: true,
    ...options,
  });
  for (const { path, contents } of outputFiles) await replaceFile(path, contents);
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

// In a bundle, import.meta names the bundle itself, one folder below the root.
const IMPORT_META = {
  banner: { js: "'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  define: { 'import.meta.url': 'bundleUrl', 'import.meta.dirname': '__dirname' },
};

const targets = {
  cli: {
    sources: ['core', 'workers', 'host', 'cli'],
    outputs: ['cli.cjs', 'worker.cjs', 'desk-worker.cjs', 'team-worker.cjs', 'xls.cjs'],
    build: () =>
      bundle(
        {
          cli: 'cli/main.ts',
          worker: 'workers/worker.ts',
          'desk-worker': 'workers/desk-worker.ts',
          'team-worker': 'workers/team-worker.ts',
          xls: 'node-xlsx',
        },
        IMPORT_META,
      ),
  },
  electron: {
    sources: ['core', 'workers', 'host', 'cli', 'electron'],
    outputs: ['main.cjs', 'preload.cjs'],
    async build() {
      const main = await bundle({ main: 'electron/main.ts' }, IMPORT_META);
      return [...main, ...(await bundle({ preload: 'electron/preload.ts' }))];
    },
  },
  renderer: {
    sources: ['core', 'workers', 'renderer', 'docs', 'vite.config.ts'],
    outputs: ['renderer/index.html'],
    async build() {
      // Vite would ship React's development build under a test runner's NODE_ENV.
      process.env.NODE_ENV = 'production';
      const { build } = await import('vite');
      const { output } = await build({ configFile: join(root, 'vite.config.ts'), logLevel: 'error' });
      // Vite adds a little code of its own, under names that are no paths.
      return ['node_modules/vite/', ...output.flatMap(({ moduleIds = [] }) => moduleIds)];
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
  'scripts/notices.js',
];

const NOTICES = 'THIRD-PARTY-NOTICES.txt';
const packageListOf = (name) => `.${name}.packages.json`;

async function writeNotices() {
  const lists = Object.keys(targets).map((name) => join(dist, packageListOf(name)));
  const bundled = lists.flatMap((list) => JSON.parse(readFileSync(list, 'utf8')));
  await replaceFile(join(dist, NOTICES), noticesOf(root, bundled));
}

/** Builds those of the targets whose sources or outputs have changed since they were last built. */
export async function freshen(names = Object.keys(targets)) {
  for (const name of names) {
    const { sources, outputs, build } = targets[name];
    const stamp = join(dist, `.${name}.stamp`);
    // Taken before the build, so that an edit made during it counts as a change.
    const before = [...sources, ...EVERY_TARGET].map((path) => fingerprint(join(root, path))).join('');
    const state = () =>
      before + [...outputs, packageListOf(name)].map((path) => fingerprint(join(dist, path))).join('');
    if (statSync(stamp, { throwIfNoEntry: false }) && readFileSync(stamp, 'utf8') === state()) continue;
    rmSync(stamp, { force: true });
    await replaceFile(join(dist, packageListOf(name)), JSON.stringify(packagesOf(root, await build())));
    rmSync(join(dist, NOTICES), { force: true });
    await replaceFile(stamp, state());
  }
  // Only a whole build is shipped, and only then is every target's list up to date.
  const isWhole = Object.keys(targets).every((name) => names.includes(name));
  if (isWhole && !existsSync(join(dist, NOTICES))) await writeNotices();
}
