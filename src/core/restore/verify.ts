import { join } from 'node:path';
import { EmbedacodeError } from '../../format/base/errors.js';
import { comparePaths } from '../../format/base/tree-path.js';
import { JoinedReader } from '../../format/lock/joined-reader.js';
import { BuildContext } from '../base/build-context.js';
import { realPathOf, realPathWithin, statOf, treePathWithin } from '../base/disk-path.js';
import { enforceLimits } from '../base/limits.js';
import { Memo } from '../base/memo.js';
import { sha256 } from '../base/sha256.js';
import { resolveOrigin } from '../config/resolve-origin.js';
import { EVERYTHING } from '../config/selection.js';
import { refuseLockedStage, withUnlocked, type UnlockOptions } from '../lock/unlock-snapshot.js';
import { verifiedBytes } from '../pack/read-snapshot.js';
import { readRegularFile } from '../sources/folder/read-regular-file.js';
import { closeStages, openStages, type OpenStage } from '../sources/open-stages.js';
import { ARCHIVE_NAME, archiveDigests, type Digest } from './archive-digests.js';
import { verifyZipQuickly } from '../pack/verify-zip.js';

export interface VerifyOptions extends UnlockOptions {
  /** A folder, a repository, or a `.zip` or `.tar.gz` archive. Default: `.`. */
  source?: string;
  /** A commit of that repository, in place of its work tree. */
  ref?: string;
  /** The snapshot's stage: a title, or a number from 1. Default: the last that is open. */
  stage?: string | number;
}

/** How a snapshot's files differ from a source's. A difference in the executable bit is a change. */
export interface Verification {
  same: number;
  changed: string[];
  /** Only the source has these. */
  missing: string[];
  /** Only the snapshot has these. */
  extra: string[];
}

/** Compares a snapshot's files with a source, whatever options built it. It runs nothing from either. */
export async function verify(snapshot: string, options: VerifyOptions = {}): Promise<Verification> {
  const { source = '.', ref } = options;
  const isArchive = ARCHIVE_NAME.test(source) && statOf(source)?.isFile();
  if (isArchive && ref !== undefined)
    throw new EmbedacodeError('bad-option', 'An archive has no refs.', {
      remedy: 'Leave out --ref, or give a repository.',
    });
  const packed = await withUnlocked(snapshot, options, async (opened) => {
    refuseLockedStage(opened);
    const { reader, stage } = opened;
    // The ZIP is what a reader takes away.
    await verifyZipQuickly(reader instanceof JoinedReader ? reader.open : reader);
    const digests = new Map<string, Digest>();
    for (const entry of reader.filesOf(stage))
      digests.set(entry.path, {
        hash: sha256([await verifiedBytes(reader, entry)]),
        isExecutable: Boolean(entry.executable),
      });
    return digests;
  });
  const found = isArchive
    ? withoutTopFolder(await archiveDigests(source), packed)
    : await sourceDigests(source, ref, packed, snapshot);

  const isSame = (path: string): boolean => {
    const [ours, theirs] = [packed.get(path), found.get(path)];
    return ours?.hash === theirs?.hash && (theirs?.isExecutable ?? ours?.isExecutable) === ours?.isExecutable;
  };
  const ours = [...packed.keys()].sort(comparePaths);
  return {
    same: ours.filter(isSame).length,
    changed: ours.filter((path) => found.has(path) && !isSame(path)),
    missing: [...found.keys()].filter((path) => !packed.has(path)).sort(comparePaths),
    extra: ours.filter((path) => !found.has(path)),
  };
}

/** A release's archive has everything in one folder, which a snapshot usually lacks. */
function withoutTopFolder(archive: Map<string, Digest>, packed: Map<string, Digest>): Map<string, Digest> {
  const tops = new Set([...archive.keys()].map((path) => path.slice(0, path.indexOf('/') + 1)));
  const [top = ''] = tops;
  const inner = new Map([...archive].map(([path, digest]) => [path.slice(top.length), digest]));
  const shared = (files: Map<string, Digest>): number =>
    [...packed.keys()].filter((path) => files.has(path)).length;
  return tops.size === 1 && shared(inner) >= shared(archive) ? inner : archive;
}

/** Every file that git would not ignore. Only those that the snapshot has are read. */
async function sourceDigests(
  source: string,
  ref: string | undefined,
  packed: Map<string, Digest>,
  snapshot: string,
): Promise<Map<string, Digest>> {
  const origin = { ...resolveOrigin(source), ref };
  const settings = {
    stages: [{ title: '', origin }],
    selection: EVERYTHING,
    isDiff: false,
    isOriginOptional: false,
    isOffline: false,
  };
  const opened = await openStages(settings, new BuildContext(new Memo(), undefined, () => {}));
  try {
    const { tree, selector } = opened[0] as OpenStage;
    const folder = origin.kind === 'local' && ref === undefined ? origin.root : undefined;
    const itself = folder && treePathWithin(folder, realPathOf(snapshot));
    const entries = new Map(
      tree.entries
        .filter(({ path }) => path !== itself && !selector.omission(path))
        .map((entry) => [entry.path, entry]),
    );
    const unpackable = tree.skipped.filter(({ reason }) =>
      ['submodule', 'unreadable', 'special', 'unsafe-path'].includes(reason),
    );
    const digests = new Map(
      [...entries.values(), ...unpackable].map(({ path }): [string, Digest] => [path, {}]),
    );

    // A snapshot has a link as a copy of its target.
    const wanted = [...packed.keys()].flatMap((path) => {
      const named = entries.get(path);
      const entry = named?.link ? entries.get(named.link.target ?? '') : named;
      return entry ? { path, entry } : [];
    });
    enforceLimits(wanted.map(({ entry }) => entry));
    const contents = await tree.read(wanted.map(({ entry }) => entry));
    const hashOf = (bytes?: Uint8Array | Error): string | undefined =>
      bytes instanceof Uint8Array ? sha256([bytes]) : undefined;
    const knowsModes = folder === undefined || process.platform !== 'win32';
    for (const [position, { path, entry }] of wanted.entries())
      digests.set(path, {
        hash: hashOf(contents[position]),
        isExecutable: knowsModes ? entry.isExecutable : undefined,
      });
    // The author may have packed a file that git ignores.
    for (const path of packed.keys()) {
      const real = folder && !digests.has(path) && realPathWithin(folder, join(folder, path));
      if (real) digests.set(path, { hash: hashOf(readRegularFile(real)) });
    }
    return digests;
  } finally {
    await closeStages(opened);
  }
}
