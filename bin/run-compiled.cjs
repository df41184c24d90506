// Node's own cache holds only the code that is compiled before a file runs. This one is taken when a command
// ends, so it holds every function that the command called.
const { readFileSync, renameSync, statSync, writeFileSync } = require('fs');
const { createRequire, wrap } = require('module');
const { dirname } = require('path');
const { Script } = require('vm');
const { crc32 } = require('zlib');

/** V8 checks its own version and the source's length, but neither the source nor the code itself. */
function sealOf(bundle, code) {
  const { size, mtimeMs, ctimeMs } = statSync(bundle);
  const seal = Buffer.alloc(4);
  seal.writeUInt32LE(crc32(code, crc32(`${size} ${mtimeMs} ${ctimeMs}`)));
  return seal;
}

function read(bundle, cache) {
  try {
    const bytes = readFileSync(cache);
    const code = bytes.subarray(0, -4);
    return sealOf(bundle, code).equals(bytes.subarray(-4)) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a CommonJS bundle. Its compiled code is kept in the file `cache`, if that may be written. */
module.exports = function runCompiled(bundle, cache) {
  const [before, cachedData] = [sealOf(bundle, ''), read(bundle, cache)];
  const script = new Script(wrap(readFileSync(bundle, 'utf8')), { filename: bundle, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    process.on('exit', (status) => {
      try {
        // The bundle may have been rebuilt meanwhile.
        if (status !== 0 || !before.equals(sealOf(bundle, ''))) return;
        const [code, draft] = [script.createCachedData(), `${cache}.${process.pid}`];
        writeFileSync(draft, Buffer.concat([code, sealOf(bundle, code)]));
        renameSync(draft, cache);
      } catch {
        // The next run compiles it again.
      }
    });
  }
  const own = { exports: {} };
  script.runInThisContext()(own.exports, createRequire(bundle), own, bundle, dirname(bundle));
};
