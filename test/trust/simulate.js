// Loaded into the command with --import. It gives the answers of a file system that the tests do not have.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { platform, cloudFolder, held } = JSON.parse(process.env.SIMULATE);

if (platform) Object.defineProperty(process, 'platform', { value: platform });

// Windows lists every reparse point as a link, though lstat calls a cloud folder a folder.
if (cloudFolder) {
  const { readdirSync } = fs;
  const asLink = { isDirectory: () => false, isFile: () => false, isSymbolicLink: () => true };
  fs.readdirSync = (...args) =>
    readdirSync(...args).map((child) =>
      `${child.parentPath}/${child.name}`.includes(cloudFolder) ? Object.assign(child, asLink) : child,
    );
}

// A scanner has a file open, so a call on it fails a few times.
if (held) {
  const original = fs[held.call];
  let failuresLeft = held.times;
  fs[held.call] = (...args) => {
    const isHeld = args.some((arg) => typeof arg === 'string' && arg.endsWith(held.name));
    if (isHeld && failuresLeft-- > 0) throw Object.assign(new Error(held.code), { code: held.code });
    return original(...args);
  };
}

syncBuiltinESMExports();
