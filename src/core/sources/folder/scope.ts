import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EmbedacodeError } from '../../../format/base/errors.js';
import { foldersAbove } from '../../../format/base/tree-path.js';
import type { DependencyTracker } from '../../base/build-context.js';
import { statOf, treePathWithin } from '../../base/disk-path.js';
import type { Warn } from '../../base/report.js';
import { causeOf, systemCode } from '../../base/system-errors.js';
import { decodeText } from '../../text/decode-text.js';
import { detectEncoding } from '../../text/detect-encoding.js';
import { decodeMixedUtf16 } from '../../text/mixed-utf16.js';
import type { SourceContext } from '../source-tree.js';
import { IgnoreRules } from './ignore-rules.js';
import { findRepositoryRoot, NO_REPOSITORY, openRepository, type Repository } from './repository.js';

/** The checkout and the ignore rules that govern one folder. */
export interface Scope {
  repository: Repository;
  rules: IgnoreRules;
  /** The folder's path from the checkout's root. */
  path: string;
}

/** The scope that a folder inherits, without its own .gitignore. `root` is the source's. */
export async function inheritedScope(
  folder: string,
  root: string,
  { usesGitignore, dependencies }: { usesGitignore: boolean; dependencies?: DependencyTracker },
  context: SourceContext,
): Promise<Scope> {
  const repositoryRoot = findRepositoryRoot(folder);
  const checkout = repositoryRoot ?? (treePathWithin(root, folder) ? root : folder);
  const path = treePathWithin(checkout, folder) ?? '';
  const repository = repositoryRoot ? await openRepository(checkout, path, context) : NO_REPOSITORY;
  let rules = new IgnoreRules(repository.ignoresCase);
  if (usesGitignore) {
    const prefix = treePathWithin(root, checkout);
    for (const { diskPath, name } of repository.excludeFiles) {
      dependencies?.addFile(diskPath);
      const label = prefix && name.startsWith('.git') ? `${prefix}/${name}` : name;
      if (statOf(diskPath)?.isFile())
        rules = rules.with(readIgnoreFile(diskPath, label, context.warn), '', label);
    }
    const ancestors = path ? ['', ...foldersAbove(path)] : [];
    for (const [depth, ancestor] of ancestors.entries()) {
      dependencies?.addFile(join(checkout, ancestor, '.gitignore'));
      const name = `${'../'.repeat(ancestors.length - depth)}.gitignore`;
      rules = withGitignore(
        { repository, rules, path: ancestor },
        join(checkout, ancestor),
        name,
        context.warn,
      ).rules;
    }
  }
  return { repository, rules, path };
}

/** Adds the .gitignore of the scope's own folder. Like git, it does not read one that is a link. */
export function withGitignore(scope: Scope, folder: string, name: string, warn: Warn): Scope {
  const diskPath = join(folder, '.gitignore');
  if (!statOf(diskPath)?.isFile() || lstatSync(diskPath).isSymbolicLink()) return scope;
  return { ...scope, rules: scope.rules.with(readIgnoreFile(diskPath, name, warn), scope.path, name) };
}

function readIgnoreFile(diskPath: string, name: string, warn: Warn): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(diskPath);
  } catch (cause) {
    if (systemCode(cause) === 'ENOENT') return '';
    // Going on without its rules would pack what it keeps private.
    throw new EmbedacodeError('source-not-found', `Cannot read ${name}: ${causeOf(cause)}.`, {
      remedy: 'Make it readable, or pass --no-gitignore.',
      cause,
    });
  }
  const warnOf = (form: string): void => {
    const message = `${name} is saved ${form}, which git itself cannot read. Its rules were applied here; save it as UTF-8.`;
    warn({ code: 'ignore-encoding', path: name, message });
  };
  const mixed = decodeMixedUtf16(bytes);
  if (mixed !== undefined) {
    warnOf('partly as UTF-16');
    return mixed;
  }
  const { encoding } = detectEncoding(bytes) ?? { encoding: 'utf-8' };
  // A lone CR is part of a rule, as in macOS's `Icon\r`, unless it is the file's only kind of line end.
  if (encoding === 'utf-8' && bytes.includes('\n'))
    return bytes.toString().replace(/^\ufeff|\r(?=\n|$)/g, '');
  const text = decodeText(bytes, encoding);
  // In a legacy encoding, git misreads only the rules that go beyond ASCII.
  const isMisread = encoding.startsWith('utf-') ? encoding !== 'utf-8' : /^(?!#).*\P{ASCII}/mu.test(text);
  if (isMisread) warnOf(`as ${encoding.toUpperCase()}`);
  return text;
}
