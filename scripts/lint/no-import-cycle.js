import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { importsIn, namesBelow, targetsOf } from './imports.js';

/**
 * Forbids a cycle between files. With `{ folders: true }` it also forbids one between the folders and
 * files that lie side by side in any folder, even when no single file is part of a cycle.
 */
export const noImportCycle = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object', properties: { folders: { type: 'boolean' } } }],
    messages: { cycle: 'This import closes a cycle: {{cycle}}.' },
  },
  create({ options: [{ folders = false } = {}], filename, sourceCode, report }) {
    return {
      Program() {
        for (const { target, offset } of importsIn(sourceCode.text, filename)) {
          const cycle = folders ? siblingCycle(filename, target) : fileCycle(filename, target);
          if (!cycle) continue;
          const data = { cycle: cycle.map((path) => basename(path)).join(' -> ') };
          report({ loc: sourceCode.getLocFromIndex(offset), messageId: 'cycle', data });
        }
      },
    };
  },
};

function fileCycle(importer, target) {
  return cycleThrough(importer, target, targetsOf);
}

/** Looks at the innermost folder that holds both files, and takes each of its subfolders as one node. */
function siblingCycle(importer, target) {
  let parent = dirname(importer);
  while (!namesBelow(parent, target)) parent = dirname(parent);
  const siblingOf = (path) => join(parent, namesBelow(parent, path)[0]);
  const importsOf = (sibling) =>
    filesOf(sibling)
      .flatMap(targetsOf)
      .filter((path) => namesBelow(parent, path))
      .map(siblingOf);
  return cycleThrough(siblingOf(importer), siblingOf(target), importsOf);
}

function filesOf(path) {
  if (path.endsWith('.ts')) return [path];
  return readdirSync(path, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(path, name));
}

/** The shortest cycle that starts with the edge from `first` to `second`, if there is one. */
function cycleThrough(first, second, neighboursOf) {
  const routes = new Map([[second, [first, second]]]);
  // A Map's iterator also visits the entries that are added on the way, so this is a breadth-first search.
  for (const [node, route] of routes) {
    if (node === first) return route;
    for (const next of neighboursOf(node)) if (!routes.has(next)) routes.set(next, [...route, next]);
  }
  return undefined;
}
