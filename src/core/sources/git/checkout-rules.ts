import { EmbedacodeError } from '../../../format/base/errors.js';
import { readWithGit } from './run-git.js';
import { indexEntries } from './work-tree.js';

/** The ways in which a file of a work tree may differ from its blob, and still be unchanged to git. */
export interface CheckoutRules {
  /** Paths whose CRLF git stores as LF. */
  normalised: Set<string>;
  /** Paths with a `working-tree-encoding`, which git stores as UTF-8. */
  reencoded: Set<string>;
  /** Paths whose `$Id$` git fills in. */
  withIdent: Set<string>;
  /** Paths that go through a program of the repository's, with their blob if git's index can tell it. */
  filtered: Map<string, string | undefined>;
  ignoresMode: boolean;
}

/**
 * Asks git for its attributes and settings, since asking it what has changed would run the repository's filters.
 *
 * @param paths Relative to `folder`.
 */
export async function checkoutRules(
  folder: string,
  paths: string[],
  signal?: AbortSignal,
): Promise<CheckoutRules> {
  const ask = async (args: string[], input?: string): Promise<string> => {
    try {
      return (await readWithGit(folder, args, { input, signal })).stdout.toString();
    } catch (error) {
      if (error instanceof EmbedacodeError && error.code === 'git-missing') return '';
      throw error;
    }
  };
  const [attributes, autocrlf, fileMode] = await Promise.all([
    ask(
      ['check-attr', '-z', '--stdin', 'text', 'eol', 'working-tree-encoding', 'ident', 'filter'],
      paths.join('\0'),
    ),
    ask(['config', '--get', 'core.autocrlf']),
    ask(['config', '--type=bool', '--get', 'core.fileMode']),
  ]);
  const convertsByDefault = /^(?:true|yes|on|1|input)$/i.test(autocrlf.trim());

  // Each answer is a path, an attribute and its value.
  const values = new Map<string, string>();
  for (const [, path, name, value = ''] of attributes.matchAll(/([^\0]*)\0([^\0]*)\0([^\0]*)\0/g)) {
    if (value !== 'unspecified') values.set(`${name} ${path}`, value);
  }
  const isNormalised = (path: string): boolean => {
    const text = values.get(`text ${path}`);
    if (text !== undefined) return text !== 'unset';
    return convertsByDefault || ['lf', 'crlf'].includes(values.get(`eol ${path}`) ?? '');
  };
  const isReencoded = (path: string): boolean =>
    (values.get(`working-tree-encoding ${path}`) ?? 'unset') !== 'unset';
  // An LFS pointer names its content, so nothing has to be asked about it.
  const filtered = paths.filter(
    (path) => !['unset', 'lfs'].includes(values.get(`filter ${path}`) ?? 'unset'),
  );
  const index = new Map(
    (filtered.length > 0 ? await indexEntries(folder, signal) : []).map((entry) => [entry.path, entry]),
  );
  return {
    withIdent: new Set(paths.filter((path) => values.get(`ident ${path}`) === 'set')),
    filtered: new Map(
      filtered.map((path) => [path, index.get(path)?.isUntouched() ? index.get(path)?.id : undefined]),
    ),
    normalised: new Set(paths.filter(isNormalised)),
    reencoded: new Set(paths.filter(isReencoded)),
    ignoresMode: fileMode.trim() === 'false',
  };
}
