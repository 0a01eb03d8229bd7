import { existsSync, readFileSync } from 'node:fs';

// This module runs from dist/ once bundled, and from src/core/base/ in unit tests.
const PACKAGE_ROOT = new URL(
  existsSync(new URL('../package.json', import.meta.url)) ? '..' : '../../..',
  import.meta.url,
);

const loaded = new Map<string, string>();

export function assetUrl(path: string): URL {
  return new URL(path, PACKAGE_ROOT);
}

/** Reads a file that ships in the package, by its path from the package's root. */
export function readAsset(path: string): string {
  let text = loaded.get(path);
  // A checkout on Windows may have CRLF, which would change the bytes of every snapshot.
  if (text === undefined) {
    text = readFileSync(assetUrl(path), 'utf8').replaceAll('\r\n', '\n');
    loaded.set(path, text);
  }
  return text;
}

export function releaseVersion(): string {
  return (JSON.parse(readAsset('package.json')) as { version: string }).version;
}
