import { EmbedacodeError } from '../../../format/base/errors.js';
import { enforceStageLimit, LIMITS } from '../../base/limits.js';
import { isCommitId } from '../commit/ref-names.js';
import type { SourceContext } from '../source-tree.js';
import { describeCommit } from './commit-message.js';
import { lastWords } from './git-faults.js';
import { isShallow, UNSHALLOW } from './open-commit.js';
import { readWithGit } from './run-git.js';

export interface LoggedCommit {
  commit: string;
  tree: string;
  title: string;
  /** Markdown. */
  description?: string;
}

/** The commit, its tree, the addresses of its author and committer, its subject and its body. */
const LOG_FIELDS = ['%H', '%T', '%ae', '%ce', '%s', '%b'];

/**
 * The commits that `git rev-list --first-parent --reverse RANGE -- PATH` lists, grafts and all.
 *
 * @param range As git is to read it.
 * @param typed As the author wrote it, for messages.
 * @param path From the repository's root. A commit that changes nothing there is no stage.
 */
export async function logCommits(
  folder: string,
  { range, typed, path }: { range: string; typed: string; path: string },
  { signal, warn }: Pick<SourceContext, 'signal' | 'warn'>,
): Promise<LoggedCommit[]> {
  const options = [
    '--first-parent',
    '--reverse',
    `--max-count=${LIMITS.stages + 1}`,
    '--encoding=UTF-8',
    `--format=${LOG_FIELDS.map((field) => `%x00${field}`).join('')}%x00`,
  ];
  const pathspec = path ? [`:(top,literal)${path}`] : [];
  const log = await readWithGit(folder, ['rev-list', ...options, range, '--', ...pathspec], { signal });
  if (log.exitCode !== 0) {
    throw new EmbedacodeError('ref-not-found', `git cannot list "${typed}": ${lastWords(log.stderr)}.`, {
      remedy: 'Write the range like v1..main.',
    });
  }

  // Before each commit's fields stands git's own line, "commit <id>".
  const fields = log.stdout.toString().split('\0');
  const commits: LoggedCommit[] = [];
  for (let at = 1; at < fields.length; at += LOG_FIELDS.length + 1) {
    const [commit = '', tree = '', author = '', committer = '', subject = '', body = ''] = fields.slice(at);
    const { title, description } = describeCommit(subject, body, [author, committer]);
    commits.push({ commit, tree, title: title || commit.slice(0, 7), description });
  }
  enforceStageLimit(commits.length, `"${typed}" has more commits than that`);
  if (await isCutShort(folder, range, signal))
    warn({ code: 'shallow-clone', message: `"${typed}" lacks its older commits. ${UNSHALLOW}` });
  if (commits.length > 0) return commits;
  throw new EmbedacodeError(
    'empty-selection',
    `Nothing to pack: "${typed}" holds no commit${path && ` that changes ${path}`}.`,
    {
      remedy: 'A..B means the commits that B has and A lacks, so give the older end first.',
    },
  );
}

/** Whether a range reaches the edge of a shallow clone: a commit that names parents, yet is listed with none. */
async function isCutShort(folder: string, range: string, signal?: AbortSignal): Promise<boolean> {
  if (!(await isShallow(folder, signal))) return false;
  const ask = async (...args: string[]): Promise<string> =>
    (await readWithGit(folder, args, { signal })).stdout.toString();
  const oldest = (await ask('rev-list', '--first-parent', '--max-parents=0', '-1', range, '--')).trim();
  return isCommitId(oldest) && /^tree \w+\nparent /.test(await ask('cat-file', 'commit', oldest));
}

/** The last commit that two commits share. Undefined when their histories, as far as they are here, never meet. */
export async function findMergeBase(
  folder: string,
  commits: [string, string],
  signal?: AbortSignal,
): Promise<string | undefined> {
  const { stdout } = await readWithGit(folder, ['merge-base', ...commits], { signal });
  const base = stdout.toString().trim();
  return isCommitId(base) ? base : undefined;
}
