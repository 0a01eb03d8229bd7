import { stat } from 'node:fs/promises';
import { basename, dirname, join, posix } from 'node:path';
import { EmbedacodeError } from '../../../format/base/errors.js';
import { throwIfAborted } from '../../base/abort.js';
import { statOf } from '../../base/disk-path.js';
import { toSourceTree, type CommitListing } from '../commit/commit-listing.js';
import { emptyRepository, isCommitId, refInfo, refNotFound } from '../commit/ref-names.js';
import type { SourceContext, SourceTree } from '../source-tree.js';
import { lastWords } from './git-faults.js';
import { askAboutCommit, EXACTLY, listCommit } from './list-commit.js';
import { readWithGit } from './run-git.js';

export const UNSHALLOW =
  'This clone is shallow. Run "git fetch --unshallow --tags", or give actions/checkout "fetch-depth: 0".';

/**
 * What `folder` held at `ref`. It is an absolute path: a repository, bare or not, or a folder or file
 * inside one. The work tree is neither read nor changed.
 */
export async function openCommit(folder: string, ref: string, context: SourceContext): Promise<SourceTree> {
  const { signal } = context;
  throwIfAborted(signal);
  const name = basename(folder);
  const isFile = (await stat(folder).catch(() => undefined))?.isFile();
  const workingFolder = isFile ? dirname(folder) : folder;

  const above = await pathInRepository(workingFolder, ref, signal);
  const commit = await requireCommit(workingFolder, ref, signal);
  const path = isFile ? posix.join(above, name) : above;
  let listing = await listCommit(workingFolder, commit, path, signal);
  const ownCount = listing.files.size + listing.submodules.length + listing.unsafeNames.length;
  if (context.isDiff)
    listing = await withSubmodules(listing, join(workingFolder, posix.relative(`/${above}`, '/')), signal);
  return {
    ...toSourceTree(listing, path, `commit ${commit.slice(0, 7)}`, context),
    isWholeCommit: path === '',
    outsideCount: path === '' ? 0 : (await countFiles(workingFolder, commit, signal)) - ownCount,
    info: { name, commit, ...refInfo(ref, commit) },
  };
}

async function countFiles(folder: string, commit: string, signal?: AbortSignal): Promise<number> {
  const names = await askAboutCommit(
    folder,
    commit,
    [...EXACTLY, 'ls-tree', '-r', '-z', '--name-only', '--full-tree', commit],
    { signal },
  );
  return names.reduce((count, byte) => count + Number(byte === 0), 0);
}

/** Adds the files of each submodule whose clone, in the work tree at `top`, has the commit. */
async function withSubmodules(
  listing: CommitListing,
  top: string,
  signal?: AbortSignal,
): Promise<CommitListing> {
  const joined = { ...listing, files: new Map(listing.files) };
  for (const [name, commit] of listing.submoduleCommits ?? []) {
    const folder = join(top, name);
    if (!statOf(join(folder, '.git')) || !(await findCommit(folder, commit, signal))) continue;
    const inner = await withSubmodules(await listCommit(folder, commit, '', signal), folder, signal);
    for (const [path, file] of inner.files) joined.files.set(`${name}/${path}`, file);
    joined.submodules = [
      ...joined.submodules.filter((each) => each !== name),
      ...inner.submodules.map((each) => `${name}/${each}`),
    ];
    const readOuter = joined.read;
    const isInner = (path: string): boolean => path.startsWith(`${name}/`);
    joined.read = async (paths) => {
      const own = (
        await inner.read(paths.filter(isInner).map((path) => path.slice(name.length + 1)))
      ).values();
      const others = (await readOuter(paths.filter((path) => !isInner(path)))).values();
      return paths.map((path) => (isInner(path) ? own : others).next().value as Uint8Array | Error);
    };
  }
  return joined;
}

/** Where a folder lies in its repository: `''` for the root. `ref` is what is wanted of it, for messages. */
export async function pathInRepository(folder: string, ref: string, signal?: AbortSignal): Promise<string> {
  const prefix = await readWithGit(folder, ['rev-parse', '--show-prefix'], { signal });
  if (prefix.exitCode !== 0) throw notARepository(folder, ref, prefix.stderr);
  return prefix.stdout.toString().replace(/\/?\n$/, '');
}

export async function requireCommit(folder: string, ref: string, signal?: AbortSignal): Promise<string> {
  const commit = await findCommit(folder, ref, signal);
  if (!commit) throw await explainMissingRef(folder, ref, signal);
  return commit;
}

export async function isShallow(folder: string, signal?: AbortSignal): Promise<boolean> {
  const { stdout } = await readWithGit(folder, ['rev-parse', '--is-shallow-repository'], { signal });
  return stdout.toString().trim() === 'true';
}

/** Whether `ref` names a commit of the repository that holds `folder`. False without a repository or git. */
export async function isLocalRef(folder: string, ref: string): Promise<boolean> {
  return (await findCommit(folder, ref).catch(() => undefined)) !== undefined;
}

/** The commit that any revision ends at, such as a tag or `main~2`. */
export async function findCommit(
  folder: string,
  ref: string,
  signal?: AbortSignal,
): Promise<string | undefined> {
  // git would read a leading dash as an option.
  if (/^(-|$)|\0/.test(ref)) return undefined;
  const { exitCode, stdout } = await readWithGit(
    folder,
    ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`],
    { signal },
  );
  const commit = stdout.toString().trim();
  return exitCode === 0 && isCommitId(commit) ? commit : undefined;
}

async function explainMissingRef(
  folder: string,
  ref: string,
  signal?: AbortSignal,
): Promise<EmbedacodeError> {
  const ask = async (...args: string[]): Promise<string> =>
    (await readWithGit(folder, args, { signal })).stdout.toString().trim();
  const repository = `The repository at ${folder}`;
  const refs = (await ask('for-each-ref', '--format=%(refname:short)')).split('\n').filter(Boolean);
  if (refs.length === 0 && !(await findCommit(folder, 'HEAD', signal))) return emptyRepository(repository);
  let remedy = 'Check the spelling, or run "git fetch --tags" first.';
  if (ref.includes('..')) remedy = `That is a range. Write --commits ${ref} or --diff ${ref}.`;
  else if (await isShallow(folder, signal)) remedy = UNSHALLOW;
  return refNotFound(ref, repository, refs, remedy);
}

function notARepository(folder: string, ref: string, stderr: string): EmbedacodeError {
  const failed = (why: string, remedy: string): EmbedacodeError =>
    new EmbedacodeError('git-failed', `Cannot read "${ref}" from ${folder}: ${why}.`, { remedy });
  if (stderr.includes('not a git repository')) {
    return failed('it is not in a git repository', 'Leave out the ref to snapshot the folder as it is.');
  }
  if (stderr.includes('dubious ownership')) {
    const remedy =
      'If you trust it, run "git config --global --add safe.directory" with the path of its root.';
    return failed('git distrusts the repository, since another user owns it', remedy);
  }
  return failed(lastWords(stderr), 'Check that "git log" works there.');
}
