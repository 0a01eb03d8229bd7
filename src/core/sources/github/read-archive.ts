import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import type { ReadEntry } from 'tar';
import { formatBytes } from '../../../format/base/format-bytes.js';
import { formatCount } from '../../../format/base/format-count.js';
import { baseName, isSafePath } from '../../../format/base/tree-path.js';
import { throwIfAborted } from '../../base/abort.js';
import { enforceLimits, LIMITS } from '../../base/limits.js';
import { systemCode } from '../../base/system-errors.js';
import { pathWithin, type CommitFile } from '../commit/commit-listing.js';
import { tooLargeToFetch, TRANSFER_LIMITS } from '../commit/repository-host.js';
import { cutShort } from '../http/network-faults.js';
import type { SourceContext } from '../source-tree.js';
import { unusableAnswer } from './api-faults.js';

export interface ArchiveRequest {
  /** For messages. */
  repository: string;
  commit: string;
  /** The folder or file asked for. */
  path: string;
  context: SourceContext;
}

/** Paths start at the repository's root. */
export interface Archive {
  files: Map<string, CommitFile>;
  /** Of the files that are wanted, and of those that tell what the archive lacks. */
  contents: Map<string, Buffer>;
  folders: Set<string>;
  special: string[];
  unsafeNames: string[];
}

const FILE_TYPES = new Set(['File', 'OldFile', 'ContiguousFile']);
const TELLS_OF_GAPS = new Set(['.gitattributes', '.gitmodules']);

/** For all such files together. They are held whether wanted or not, so no other limit covers them. */
const MAX_GAP_FILE_BYTES = 16 * 1024 * 1024;
/** For the unwanted files together, where they are held to follow renames. */
const MAX_COMPARED_BYTES = 64 * 1024 * 1024;

/** The names of 500,000 entries at ordinary lengths fit with room to spare. */
const MAX_NAME_CHARACTERS = 128 * 1024 * 1024;

/** Reads a tar.gz as it arrives, and writes nothing to disk. It succeeds only if the archive is whole. */
export async function readArchive(
  chunks: AsyncIterable<Uint8Array>,
  request: ArchiveRequest,
): Promise<Archive> {
  const { repository, context } = request;
  const { Parser } = await import('tar');
  const archive: Archive = {
    files: new Map(),
    contents: new Map(),
    folders: new Set(),
    special: [],
    unsafeNames: [],
  };
  const addEntry = createCollector(archive, request);
  const notAnArchive = (): Error => unusableAnswer(repository, 'what came is not a sound archive');
  let failure: unknown;
  let hasEndMark = false;

  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  parser.on('error', () => (failure ??= notAnArchive()));
  parser.on('eof', () => (hasEndMark = true));
  parser.on('entry', (entry: ReadEntry) => {
    try {
      if (!failure) addEntry(entry);
    } catch (error) {
      failure = error;
    }
    entry.resume();
  });

  async function parse(unpacked: AsyncIterable<Buffer>): Promise<void> {
    let bytes = 0;
    for await (const chunk of unpacked) {
      // The parser would inflate a second layer of gzip by itself, unseen by this count.
      const isGzippedAgain = bytes === 0 && chunk[0] === 0x1f;
      bytes += chunk.length;
      if (isGzippedAgain) failure = notAnArchive();
      else if (bytes > TRANSFER_LIMITS.unpackedBytes) failure = unpacksTooLarge(repository);
      // The parser would also keep in memory whatever follows the end mark.
      else if (!hasEndMark) parser.write(chunk);
      if (failure) throw failure;
    }
  }

  const gunzip = createGunzip({ chunkSize: 256 * 1024 });
  try {
    // Inside `pipeline`, a failed `parse` would have to wait for the host's next chunk.
    await Promise.all([parse(gunzip), pipeline(chunks, gunzip, { signal: context.signal })]);
  } catch (error) {
    throwIfAborted(context.signal);
    if (failure) throw failure;
    const code = systemCode(error);
    if (code === 'Z_BUF_ERROR') throw cutShort(repository);
    throw code?.startsWith('Z_') ? notAnArchive() : error;
  }
  if (!hasEndMark) throw cutShort(repository);
  return archive;
}

/** Each limit is checked on an entry's header, before any of its content is taken in. */
function createCollector(
  archive: Archive,
  { repository, commit, path: root, context }: ArchiveRequest,
): (entry: ReadEntry) => void {
  const held: { path: string; size: number }[] = [];
  const totals = { entries: 0, names: 0, bytes: 0, heldBytes: 0, gapFileBytes: 0, comparedBytes: 0 };
  let topFolder: string | undefined;

  function shouldHold(path: string, size: number): boolean {
    const treePath = pathWithin(root, path);
    if (treePath === undefined || !(path === root || context.wants(treePath))) {
      if (!TELLS_OF_GAPS.has(baseName(path))) return treePath !== undefined && holdsToCompare(size);
      totals.gapFileBytes += size;
      return totals.gapFileBytes <= MAX_GAP_FILE_BYTES;
    }
    held.push({ path: treePath, size });
    totals.heldBytes += size;
    if (totals.heldBytes > LIMITS.bytes || held.length > LIMITS.files) {
      enforceLimits(
        held,
        'The download was stopped there. Leave some out with --exclude, or give the URL of a folder.',
      );
    }
    return true;
  }

  function holdsToCompare(size: number): boolean {
    const fits = context.mayCompareUnwanted === true && totals.comparedBytes + size <= MAX_COMPARED_BYTES;
    if (fits) totals.comparedBytes += size;
    return fits;
  }

  return (entry) => {
    const stated = entry.globalExtended?.comment;
    if (stated && stated !== commit) throw unusableAnswer(repository, 'the archive is of another commit');
    totals.names += entry.path.length + (entry.linkpath?.length ?? 0);
    if (++totals.entries > TRANSFER_LIMITS.entries || totals.names > MAX_NAME_CHARACTERS) {
      throw tooLargeToFetch(
        repository,
        `its archive lists more than ${formatCount(totals.entries - 1, 'path')}`,
      );
    }

    // The top folder's name depends on the endpoint and on renames, so it is taken as it comes.
    const [top = '', ...names] = entry.path.replace(/\/$/, '').split('/');
    const path = names.join('/');
    if (isSafePath(top)) topFolder ??= top;
    if (top === topFolder && entry.type === 'Directory' && path === '') return;

    if (top !== topFolder || !isSafePath(path))
      archive.unsafeNames.push(top === topFolder && path ? path : entry.path);
    else if (entry.type === 'Directory') archive.folders.add(path);
    else if (entry.type === 'SymbolicLink') {
      const linkText = entry.linkpath ?? '';
      archive.files.set(path, { size: Buffer.byteLength(linkText), isExecutable: false, linkText });
    } else if (FILE_TYPES.has(entry.type)) {
      archive.files.set(path, { size: entry.size, isExecutable: ((entry.mode ?? 0) & 0o100) !== 0 });
      if (shouldHold(path, entry.size)) archive.contents.set(path, collect(entry));
    } else archive.special.push(path);
    totals.bytes += entry.size;
    if (totals.bytes > TRANSFER_LIMITS.unpackedBytes) throw unpacksTooLarge(repository);
  };
}

/** A buffer that fills as the parser reads the entry. It is a copy: a slice would keep whole chunks in memory. */
function collect(entry: ReadEntry): Buffer {
  const content = Buffer.alloc(entry.size);
  let offset = 0;
  entry.on('data', (chunk: Buffer) => (offset += chunk.copy(content, offset)));
  return content;
}

function unpacksTooLarge(repository: string): Error {
  return tooLargeToFetch(
    repository,
    `its archive unpacks past the limit of ${formatBytes(TRANSFER_LIMITS.unpackedBytes)}`,
  );
}
