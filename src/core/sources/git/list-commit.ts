import { EmbedacodeError } from '../../../format/errors.js';
import { isSafePath, type CommitFile, type CommitListing } from '../commit/commit-listing.js';
import { lastWords } from './git-faults.js';
import { readWithGit } from './run-git.js';

const TREE_RECORD = /^(\d+) (\w+) ([\da-f]+) +(\S+)\t(.*)$/s;
const LINK_MODE = '120000';

/** No file system allows a longer link, and links are read before the limits are checked. */
const MAX_LINK_BYTES = 4096;

/** A replace ref would swap objects, and so give other bytes than the same commit has elsewhere. */
const EXACTLY = ['--no-replace-objects', '--literal-pathspecs'];

/** Lists what a commit holds under `path`. Blobs are read as stored: no filter and no attribute applies. */
export async function listCommit(
  folder: string,
  commit: string,
  path: string,
  signal?: AbortSignal,
): Promise<CommitListing> {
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
  const tree = await readWithGit(folder, args, { signal });
  if (tree.exitCode !== 0) throw unreadable(commit, lastWords(tree.stderr));

  const files = new Map<string, CommitFile & { id: string }>();
  const links: (CommitFile & { id: string })[] = [];
  const submodules: string[] = [];
  const unsafeNames: string[] = [];
  for (const record of tree.stdout.toString().split('\0')) {
    const [, mode, type, id = '', size, name] = TREE_RECORD.exec(record) ?? [];
    if (name === undefined) continue;
    if (!isSafePath(name)) unsafeNames.push(name);
    else if (type === 'commit') submodules.push(name);
    else {
      const file = { id, size: Number(size) || 0, isExecutable: mode === '100755' };
      files.set(name, file);
      if (mode === LINK_MODE) links.push(Object.assign(file, { linkText: '' }));
    }
  }

  async function readBlobs(ids: string[]): Promise<(Buffer | Error)[]> {
    if (ids.length === 0) return [];
    const input = `${ids.join('\n')}\n`;
    const batch = await readWithGit(folder, [...EXACTLY, 'cat-file', '--batch', '--buffer'], {
      input,
      signal,
    });
    if (batch.exitCode !== 0) throw unreadable(commit, lastWords(batch.stderr));
    return splitBatch(batch.stdout, ids.length);
  }

  const shortLinks = links.filter((link) => link.size <= MAX_LINK_BYTES);
  const linkTexts = await readBlobs(shortLinks.map((link) => link.id));
  shortLinks.forEach((link, index) => {
    const text = linkTexts[index];
    if (text instanceof Buffer) link.linkText = text.toString();
  });
  return {
    files,
    submodules,
    unsafeNames,
    read: (paths) => readBlobs(paths.map((name) => files.get(name)?.id ?? '')),
  };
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

function unreadable(commit: string, why: string): EmbedacodeError {
  return new EmbedacodeError('git-failed', `git cannot read commit ${commit.slice(0, 7)}: ${why}.`, {
    remedy:
      'In a partial clone, check that commit out once so that git fetches its files. Otherwise run "git fsck".',
  });
}
