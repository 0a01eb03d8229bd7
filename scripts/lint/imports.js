import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/**
 * The TypeScript files that a text imports by a relative path, each with the offset of its specifier.
 * Type imports, re-exports and dynamic imports all count.
 */
export function importsIn(text, filePath) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      target: resolve(dirname(filePath), fileName.replace(/\.js$/, '.ts')),
      offset: pos,
    }))
    .filter(({ target }) => target.endsWith('.ts') && existsSync(target));
}

const cache = new Map();

/** The files that a file on disk imports. An editor keeps ESLint running, so the cache heeds changes. */
export function targetsOf(filePath) {
  const { mtimeMs } = statSync(filePath);
  if (cache.get(filePath)?.mtimeMs !== mtimeMs) {
    const targets = importsIn(readFileSync(filePath, 'utf8'), filePath).map(({ target }) => target);
    cache.set(filePath, { mtimeMs, targets });
  }
  return cache.get(filePath).targets;
}

/** The names that lead from a folder down to a path. Undefined when the path lies outside. */
export function namesBelow(folder, path) {
  const names = relative(folder, path).split(sep);
  return names[0] === '..' ? undefined : names;
}
