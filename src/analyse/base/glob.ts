import type Picomatch from 'picomatch';
import { baseName, foldersAbove } from '../../format/base/tree-path.js';

/** picomatch throws at 65,536 characters, and escaping can double a pattern. */
const LONGEST_GLOB = 30_000;

export interface Glob {
  /** A match on a folder takes all that is under it. */
  matches(path: string, isFolder?: boolean): boolean;
  /** False when nothing under the folder can match. */
  reaches(folder: string): boolean;
}

export function hasGlobSyntax(text: string): boolean {
  return /[*?[{]|[!+@]\(/.test(text);
}

/**
 * As in .gitignore, a pattern with no slash matches at any depth, and one that ends in a slash matches
 * only folders. It always matches the path that it spells; with `isLiteral`, nothing else.
 *
 * @param picomatch Called only for a pattern with glob syntax, so the host may load the library then.
 */
export function compileGlobWith(picomatch: () => typeof Picomatch, text: string, isLiteral = false): Glob {
  // A keyboard gives `ö` as one character, and a Mac may store it as two. Both sides are composed.
  const typed = text.normalize();
  // Windows users type backslashes; before a bracket, one is an escape.
  const slashed = isLiteral ? typed : typed.replace(/\\(?![[\](){}!])/g, '/');
  const pattern = slashed.replace(/^(?:\.?\/)+|\/+$|^\.$/g, '');
  const isAnchored = /\/[^/]/.test(slashed);
  const isForFolders = slashed.endsWith('/');
  const isGlob = !isLiteral && pattern.length <= LONGEST_GLOB && hasGlobSyntax(pattern);
  // picomatch would read the parentheses of `app/(shop)/**` as a group.
  const escaped = pattern.replace(/(?<![\\?*+@!])\(([^()|]*)\)/g, '\\($1\\)');
  const matchesGlob = isGlob
    ? picomatch()(escaped, { dot: true, nonegate: true, windows: false, flags: 's', posix: true })
    : undefined;
  const fixedFolder = isGlob
    ? pattern.slice(0, pattern.search(/[*?[{\\]|[!+@]\(/)).replace(/[^/]*$/, '')
    : `${pattern}/`;

  const matchesOne = (path: string): boolean => {
    const subject = (isAnchored ? path : baseName(path)).normalize();
    return pattern === '' || subject === pattern || Boolean(matchesGlob?.(subject));
  };
  return {
    matches: (path, isFolder = false) =>
      ((isFolder || !isForFolders) && matchesOne(path)) || foldersAbove(path).some(matchesOne),
    reaches(folder) {
      const prefix = `${folder.normalize()}/`;
      return !isAnchored || fixedFolder.startsWith(prefix) || prefix.startsWith(fixedFolder);
    },
  };
}
