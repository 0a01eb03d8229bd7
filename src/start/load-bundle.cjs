// Loads the bundle with V8's code cache, which spares a short run most of its parsing and compiling.
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');
const { crc32 } = require('node:zlib');

const bundlePath = join(__dirname, 'bundle.cjs');
const source = readFileSync(bundlePath);

// V8 checks only its own version, its flags and the source's length. The name makes sure of the rest.
const checksum = crc32?.(source);
const cachePath = join(__dirname, `${process.version}-${process.platform}-${process.arch}-${checksum}.cache`);

function readCache() {
  try {
    return checksum === undefined ? undefined : readFileSync(cachePath);
  } catch {
    // The package was built with another Node, so the bundle is compiled as usual.
    return undefined;
  }
}

const script = new Script(`(function (module, exports, require, __filename) {${source}\n})`, {
  filename: bundlePath,
  cachedData: readCache(),
});
const bundle = { exports: {} };
script.runInThisContext()(bundle, bundle.exports, require, bundlePath);

module.exports = {
  ...bundle.exports,
  usesCache: script.cachedDataRejected === false,
  /** Only the build calls this. The cache holds the functions that have run by then. */
  saveCache: () => writeFileSync(cachePath, script.createCachedData()),
};
