import { EmbedacodeError } from '../../../format/base/errors.js';
import { enforceStageLimit, LIMITS } from '../../base/limits.js';
import { isCommitId } from '../commit/ref-names.js';
import { describeCommit } from './commit-message.js';
import { lastWords } from './git-faults.js';
import { EXACTLY } from './list-commit.js';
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
 * The commits that `git rev-list --first-parent --reverse` lists.
 *
 * @param range As git is to read it.
 * @param typed As the author wrote it, for messages.
 */
export async function logCommits(
  folder: string,
  range: string,
  typed: string,
  signal?: AbortSignal,
): Promise<LoggedCommit[]> {
  const options = [
    '--first-parent',
    '--reverse',
    `--max-count=${LIMITS.stages + 1}`,
    '--encoding=UTF-8',
    `--format=${LOG_FIELDS.map((field) => `%x00${field}`).join('')}%x00`,
  ];
  const log = await readWithGit(folder, [...EXACTLY, 'rev-list', ...options, range, '--'], { signal });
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
  if (commits.length > 0) return commits;
  throw new EmbedacodeError('empty-selection', `Nothing to pack: "${typed}" holds no commit.`, {
    remedy: 'A..B means the commits that B has and A lacks, so give the older end first.',
  });
}

/** The last commit that two commits share. Undefined when their histories, as far as they are here, never meet. */
export async function findMergeBase(
  folder: string,
  commits: [string, string],
  signal?: AbortSignal,
): Promise<string | undefined> {
  const { stdout } = await readWithGit(folder, [...EXACTLY, 'merge-base', ...commits], { signal });
  const base = stdout.toString().trim();
  return isCommitId(base) ? base : undefined;
}
