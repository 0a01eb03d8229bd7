import { createHash } from 'node:crypto';
import { createReadStream, readFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import type { ReadEntry } from 'tar';
import { EmbedacodeError } from '../../format/base/errors.js';
import { formatBytes } from '../../format/base/format-bytes.js';
import { formatNumber } from '../../format/base/format-number.js';
import { folderOf, resolvePath } from '../../format/base/tree-path.js';
import { LIMITS } from '../base/limits.js';
import { causeOf } from '../base/system-errors.js';

/** What is compared of a file. Without a hash, it is something that no snapshot can hold. */
export interface Digest {
  hash?: string;
  /** Absent where the source cannot say. */
  isExecutable?: boolean;
}

export const ARCHIVE_NAME = /\.(?:zip|tar\.gz|tgz|tar)$/i;

interface Member extends Digest {
  /** For a link: the path that it leads to. */
  target?: string;
}

/** The files of an archive, by path. It holds none of them in memory, and writes nothing. */
export async function archiveDigests(path: string): Promise<Map<string, Digest>> {
  const members = new Map<string, Member>();
  let [count, bytes] = [0, 0];
  const tally = (files: number, size: number): void => {
    if ((count += files) <= LIMITS.files && (bytes += size) <= LIMITS.bytes) return;
    const limits = `${formatNumber(LIMITS.files)} files or ${formatBytes(LIMITS.bytes)}`;
    throw new EmbedacodeError('limit-exceeded', `${path} holds more than ${limits}, and no snapshot does.`, {
      remedy: 'Unpack the part that the snapshot is of, and give that folder.',
    });
  };
  try {
    await (/\.zip$/i.test(path) ? readZip : readTar)(path, members, tally);
  } catch (cause) {
    if (cause instanceof EmbedacodeError) throw cause;
    throw new EmbedacodeError('source-not-found', `Cannot read the archive ${path}: ${causeOf(cause)}.`, {
      remedy: 'Download it again, or unpack it and give its folder.',
      cause,
    });
  }
  // A snapshot has a link as a copy of its target.
  const follow = (member: Member = {}, hops = 0): Digest =>
    member.target === undefined ? member : hops < 40 ? follow(members.get(member.target), hops + 1) : {};
  return new Map([...members].map(([name, member]) => [name, follow(member)]));
}

type Tally = (files: number, size: number) => void;

const nameOf = (written: string): string => written.replace(/^(?:\.\/)+/, '');
const targetOf = (name: string, link: string): string =>
  link.startsWith('/') ? '' : (resolvePath(folderOf(name), link) ?? '');

async function readTar(path: string, members: Map<string, Member>, tally: Tally): Promise<void> {
  const { Parser } = await import('tar');
  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  let failure: unknown;
  let hasEndMark = false;
  parser.on('error', (error) => (failure ??= error));
  parser.on('eof', () => (hasEndMark = true));
  parser.on('entry', (entry: ReadEntry) => {
    const [name, link, hash] = [nameOf(entry.path), entry.linkpath ?? '', createHash('sha256')];
    if (entry.type === 'SymbolicLink') members.set(name, { target: targetOf(name, link) });
    else if (entry.type === 'Link') members.set(name, { target: nameOf(link) });
    else if (entry.type.endsWith('File'))
      entry.on('end', () =>
        members.set(name, { hash: hash.digest('hex'), isExecutable: Boolean((entry.mode ?? 0) & 0o100) }),
      );
    else if (entry.type !== 'Directory') members.set(name, {});
    entry.on('data', (chunk: Buffer) => hash.update(chunk));
  });
  const feed = async (chunks: AsyncIterable<Buffer>): Promise<void> => {
    for await (const chunk of chunks) {
      const before = members.size;
      parser.write(chunk);
      tally(members.size - before, chunk.length);
      if (failure) throw failure;
    }
  };
  // Counting what is inflated bounds a small archive of a huge file, too.
  if (/\.tar$/i.test(path)) await pipeline(createReadStream(path), feed);
  else await pipeline(createReadStream(path), createGunzip(), feed);
  parser.end();
  if (failure ?? !hasEndMark) throw failure ?? new Error('it is cut short');
}

async function readZip(path: string, members: Map<string, Member>, tally: Tally): Promise<void> {
  const { default: JSZip } = await import('jszip');
  const files = Object.values((await JSZip.loadAsync(readFileSync(path))).files).filter(({ dir }) => !dir);
  tally(files.length, 0);
  for (const file of files) {
    const name = nameOf(file.unsafeOriginalName ?? file.name);
    const mode = Number(file.unixPermissions);
    const hash = createHash('sha256');
    let start: Buffer | undefined;
    await pipeline(file.nodeStream(), async (chunks: AsyncIterable<string | Buffer>) => {
      for await (const chunk of chunks) {
        tally(0, chunk.length);
        hash.update(chunk);
        start ??= Buffer.from(chunk);
      }
    });
    const isLink = (mode & 0o170000) === 0o120000;
    members.set(
      name,
      isLink
        ? { target: targetOf(name, String(start)) }
        : { hash: hash.digest('hex'), isExecutable: mode ? Boolean(mode & 0o100) : undefined },
    );
  }
}
