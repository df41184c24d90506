#!/usr/bin/env node
// The `mrsv` command. It must start on any Node, so it is plain CommonJS and never bundled.
const { spawn, spawnSync } = require('child_process');
const { constants } = require('os');
const { dirname, join } = require('path');

// better-sqlite3 crashes the process below Node-API 10.
const NODE_API = 10;

/** The Node that npm installed with this package, if it is there and will do. */
function ownNode() {
  try {
    const manifest = require.resolve('node/package.json');
    const binary = join(dirname(manifest), require(manifest).bin.node);
    const { stdout } = spawnSync(binary, ['-p', 'process.versions.napi']);
    return Number(stdout) >= NODE_API ? binary : null;
  } catch {
    return null;
  }
}

/** It saves a tenth of a refresh. Beside the bundles it is as safe as they are; if that is read-only, Node does without. */
function keepCompiledCode() {
  const { directory } = require('module').enableCompileCache?.(join(__dirname, '../dist/.compiled')) ?? {};
  // Worker threads find it here.
  if (directory) process.env.NODE_COMPILE_CACHE ??= directory;
  return directory;
}

function handOver(binary) {
  const child = spawn(binary, [__filename, ...process.argv.slice(2)], { stdio: 'inherit' });
  // Windows' console tells the child itself, and there kill() would end it before it could tidy up.
  const pass = (signal) => process.platform === 'win32' || child.kill(signal);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) process.on(signal, () => pass(signal));
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
}

if (Number(process.versions.napi) >= NODE_API) {
  const [directory, bundle, command] = [
    keepCompiledCode(),
    join(__dirname, '../dist/cli.cjs'),
    process.argv[2],
  ];
  if (directory && /^[a-z][a-z-]*$/.test(command ?? ''))
    require('./run-compiled.cjs')(bundle, join(directory, `${command}.code`));
  else require(bundle);
} else {
  const binary = ownNode();
  if (binary) {
    handOver(binary);
  } else {
    console.error(
      `mrsv needs Node 22.14 or later, and this is ${process.version}. Install a newer Node, or reinstall ` +
        'mrsv-desk with its optional dependencies and install scripts, which bring one.',
    );
    process.exitCode = 1;
  }
}
