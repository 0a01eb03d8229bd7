import { isSafePath } from '../../../format/base/tree-path.js';
import { EmbedacodeError } from '../../../format/base/errors.js';
import type { CommitFile, CommitListing } from '../commit/commit-listing.js';
import { lastWords } from './git-faults.js';
import { readWithGit, type GitOptions } from './run-git.js';

const TREE_RECORD = /^(\d+) \w+ ([\da-f]+) +(\S+)\t(.*)$/s;
const MODES = { executable: '100755', link: '120000', submodule: '160000' };

/** No file system allows a longer link, and links are read before the limits are checked. */
const MAX_LINK_BYTES = 4096;

/** A replace ref would swap objects, and so give other bytes than the same commit has elsewhere. */
export const EXACTLY = ['--no-replace-objects', '--literal-pathspecs'];

/** One file, link or submodule of a commit, as git lists it. */
export interface TreeRecord {
  mode: string;
  id: string;
  size: number;
  /** From the repository's root. */
  name: string;
}

export type ReadBlobs = (ids: string[]) => Promise<(Buffer | Error)[]>;

/** Lists what a commit holds under `path`. Blobs are read as stored: no filter and no attribute applies. */
export async function listCommit(
  folder: string,
  commit: string,
  path: string,
  signal?: AbortSignal,
): Promise<CommitListing> {
  const records = await listRecords(folder, commit, path, signal);
  return toListing(records, (ids) => readBlobs(folder, commit, ids, signal));
}

export async function listRecords(
  folder: string,
  commit: string,
  path: string,
  signal?: AbortSignal,
): Promise<TreeRecord[]> {
  const args = [
    ...EXACTLY,
    'ls-tree',
    '-r',
    '-l',
    '-z',
    '--full-tree',
    commit,
    '--',
    ...(path ? [path] : []),
  ];
  const lines = (await askAboutCommit(folder, commit, args, { signal })).toString().split('\0');
  return lines.flatMap((line) => {
    const [, mode = '', id = '', size, name] = TREE_RECORD.exec(line) ?? [];
    return name === undefined ? [] : { mode, id, size: Number(size) || 0, name };
  });
}

/** The commits of a history share most of their records, and so the work on them. Null for an unsafe name. */
const filesByRecord = new WeakMap<TreeRecord, CommitFile | null>();

export async function toListing(records: Iterable<TreeRecord>, read: ReadBlobs): Promise<CommitListing> {
  const files = new Map<string, CommitFile>();
  const unreadLinks: CommitFile[] = [];
  const submoduleCommits = new Map<string, string>();
  const unsafeNames: string[] = [];
  for (const record of records) {
    const { mode, id, size, name } = record;
    let file = filesByRecord.get(record);
    if (file === undefined) {
      file = isSafePath(name) ? { id, size, isExecutable: mode === MODES.executable } : null;
      filesByRecord.set(record, file);
      if (file && mode === MODES.link) file.linkText = '';
      if (file && mode === MODES.link && size <= MAX_LINK_BYTES) unreadLinks.push(file);
    }
    if (!file) unsafeNames.push(name);
    else if (mode === MODES.submodule) submoduleCommits.set(name, id);
    else files.set(name, file);
  }

  const linkTexts = await read(unreadLinks.map(({ id = '' }) => id));
  unreadLinks.forEach((link, index) => {
    const text = linkTexts[index];
    if (text instanceof Buffer) link.linkText = text.toString();
  });
  return {
    files,
    submodules: [...submoduleCommits.keys()],
    submoduleCommits,
    unsafeNames,
    read: (paths) => read(paths.map((name) => files.get(name)?.id ?? '')),
  };
}

/** @param commit Named if git fails. */
export async function readBlobs(
  folder: string,
  commit: string,
  ids: string[],
  signal?: AbortSignal,
): Promise<(Buffer | Error)[]> {
  if (ids.length === 0) return [];
  const args = [...EXACTLY, 'cat-file', '--batch', '--buffer'];
  const output = await askAboutCommit(folder, commit, args, { input: `${ids.join('\n')}\n`, signal });
  return splitBatch(output, ids.length);
}

/** What a git command prints. Its failure means that the commit cannot be read. */
export async function askAboutCommit(
  folder: string,
  commit: string,
  args: string[],
  options: GitOptions,
): Promise<Buffer> {
  const { exitCode, stdout, stderr } = await readWithGit(folder, args, options);
  if (exitCode === 0) return stdout;
  throw new EmbedacodeError(
    'git-failed',
    `git cannot read commit ${commit.slice(0, 7)}: ${lastWords(stderr)}.`,
    {
      remedy:
        'In a partial clone, check that commit out once so that git fetches its files. Otherwise run "git fsck".',
    },
  );
}

/** Each object is a line `id type size`, its bytes and a newline; or else the line `id missing`. */
function splitBatch(output: Buffer, count: number): (Buffer | Error)[] {
  let offset = 0;
  return Array.from({ length: count }, () => {
    const start = output.indexOf('\n', offset) + 1;
    const size = Number(output.toString('latin1', offset, start).split(' ')[2]);
    if (Number.isNaN(size)) {
      offset = start;
      return new Error('the repository lacks its content');
    }
    offset = start + size + 1;
    return output.subarray(start, start + size);
  });
}
