import type { CommitListing } from '../commit/commit-listing.js';
import type { LoggedCommit } from './history.js';
import {
  askAboutCommit,
  EXACTLY,
  listRecords,
  readBlobs,
  toListing,
  type ReadBlobs,
  type TreeRecord,
} from './list-commit.js';

/** The line that starts the changes between two trees, or one change: its new mode, its new id and its path. */
const DIFF_RECORD = /[\da-f]+ [\da-f]+\n|:\d+ (\d+) [\da-f]+ ([\da-f]+) \w+\0([^\0]*)\0/g;
const DELETED_MODE = '000000';
const READ_AHEAD_BYTES = 16 * 1024 * 1024;

/**
 * Lists what each of a row of commits holds under `path`. Starting git costs more than most commits do,
 * so a few processes serve them all: the first commit is listed, and the others are its changes.
 *
 * @param wants Says whether a path, from the repository's root, may be read ahead of need.
 */
export async function listHistory(
  folder: string,
  commits: LoggedCommit[],
  path: string,
  { wants, signal }: { wants(path: string): boolean; signal?: AbortSignal },
): Promise<CommitListing[]> {
  const first = commits[0]?.commit ?? '';
  // The tree that git logged, which for a replaced commit is not the commit's own.
  const records = new Map(
    (await listRecords(folder, commits[0]?.tree ?? '', path, signal)).map((record) => [record.name, record]),
  );
  const steps = await listChanges(folder, commits, path, signal);
  const upcoming = steps.flat().filter(({ mode, name }) => mode !== DELETED_MODE && wants(name));
  const read = readingAhead((ids) => readBlobs(folder, first, ids, signal), upcoming);

  const listings: CommitListing[] = [];
  for (const changes of [[], ...steps]) {
    for (const record of changes) {
      if (record.mode === DELETED_MODE) records.delete(record.name);
      else records.set(record.name, record);
    }
    listings.push(await toListing(records.values(), read));
  }
  return listings;
}

/** For each commit after the first, the records in which it differs from the one before. */
async function listChanges(
  folder: string,
  commits: LoggedCommit[],
  path: string,
  signal?: AbortSignal,
): Promise<TreeRecord[][]> {
  const last = commits.at(-1)?.commit ?? '';
  const ask = async (args: string[], lines: string[]): Promise<string> => {
    const input = lines.map((line) => `${line}\n`).join('');
    return (await askAboutCommit(folder, last, [...EXACTLY, ...args], { input, signal })).toString();
  };
  // Run in a folder of the repository, diff-tree keeps to that folder, and still prints whole paths.
  const diffs = await ask(
    ['diff-tree', '--stdin', '-r', '-z', '--raw', '--no-renames', '--ignore-submodules=none'],
    commits.slice(1).map(({ tree }, position) => `${commits[position]?.tree} ${tree}`),
  );
  const steps: TreeRecord[][] = [];
  for (const [, mode, id = '', name = ''] of diffs.matchAll(DIFF_RECORD)) {
    if (mode === undefined) steps.push([]);
    else if (path === '' || `${name}/`.startsWith(`${path}/`))
      steps.at(-1)?.push({ mode, id, name, size: 0 });
  }

  const records = steps.flat().filter(({ mode }) => mode !== DELETED_MODE);
  const ids = records.map(({ id }) => id);
  const sizes = (await ask(['cat-file', '--batch-check=%(objectsize)', '--buffer'], ids)).split('\n');
  records.forEach((record, position) => (record.size = Number(sizes[position]) || 0));
  return steps;
}

/** Whenever git must be asked, it is also asked for the blobs that the next commits bring. */
function readingAhead(read: ReadBlobs, upcoming: TreeRecord[]): ReadBlobs {
  const held = new Map<string, Buffer | Error>();
  let next = 0;
  return async (ids) => {
    const missing = new Set(ids.filter((id) => !held.has(id)));
    for (let room = READ_AHEAD_BYTES; missing.size > 0 && room > 0 && next < upcoming.length; next++) {
      const { id, size } = upcoming[next] as TreeRecord;
      if (size > READ_AHEAD_BYTES || held.has(id)) continue;
      missing.add(id);
      room -= size;
    }
    const blobs = await read([...missing]);
    [...missing].forEach((id, position) => held.set(id, blobs[position] as Buffer | Error));
    return ids.map((id) => held.get(id) as Buffer | Error);
  };
}
