import type { Passage } from '../documents/guide.js';
import type { RichText } from '../documents/rich-text.js';
import type { FileEntry, SnapshotIndex, Tour } from '../snapshot/payload.js';
import { SnapshotReader, type OpenFile } from '../snapshot/snapshot-reader.js';
import type { Deflated } from '../snapshot/zip.js';

export interface UnlockedPart {
  part: SnapshotReader;
  /** Its lock's, in hexadecimal. */
  key: string;
}

/** Reads the open part of a snapshot and its unlocked parts as one. Each stage comes from the part that owns it. */
export class JoinedReader extends SnapshotReader {
  readonly #owners: SnapshotReader[];
  readonly #byEntry = new Map<FileEntry, SnapshotReader>();

  /** @param unlocked By the position of their locks. */
  constructor(
    readonly open: SnapshotReader,
    readonly unlocked: ReadonlyMap<number, UnlockedPart>,
  ) {
    const { stages, locks } = open.index;
    const owners = stages.map(
      (_, stage) =>
        unlocked.get(locks?.list.findIndex((lock) => lock.stages.includes(stage)) ?? -1)?.part ?? open,
    );
    super(
      joinIndexes(
        open.index,
        owners.map(({ index }) => index),
      ),
      open.zip,
      open.blocks,
      open.platform,
    );
    this.#owners = owners;
    for (const part of new Set(owners)) for (const entry of part.index.files) this.#byEntry.set(entry, part);
  }

  partOf(stage: number): SnapshotReader {
    return this.#owners[stage] ?? this.open;
  }

  override deflated(entry: FileEntry): Deflated {
    return (this.#byEntry.get(entry) ?? this.open).deflated(entry);
  }

  override file(entry: FileEntry): Promise<OpenFile> {
    return (this.#byEntry.get(entry) ?? this.open).file(entry);
  }

  override async passages(chapter: number): Promise<Passage[]> {
    const versions = new Map<SnapshotReader, Passage[]>();
    for (const part of new Set([this.open, ...this.#owners]))
      versions.set(part, await part.passages(chapter));
    return (versions.get(this.open) ?? []).map(({ stage }, position) => {
      const textIn = (owned: number): RichText | undefined =>
        versions.get(this.partOf(owned))?.[position]?.text;
      const text = textIn(stage);
      return { stage, text: text && withUnlockedPointers(text, textIn) };
    });
  }
}

/** @param parts By stage. */
function joinIndexes(open: SnapshotIndex, parts: SnapshotIndex[]): SnapshotIndex {
  const stages = parts.map((part, stage) => part.stages[stage] as SnapshotIndex['stages'][number]);
  const distinct = [...new Set(parts)];
  const isOwn = (part: SnapshotIndex, { stages: [first, last] = [0, Infinity] }: FileEntry): boolean =>
    parts.some(
      (owner, stage) => owner === part && first <= stage && stage <= last && !stages[stage]?.isLocked,
    );
  // With no stage open, the open part has neither a start nor a description.
  const front = open.stages[open.start.stage]?.isLocked
    ? (parts[stages.findIndex(({ isLocked }) => !isLocked)] ?? open)
    : open;
  return {
    ...front,
    locks: open.locks,
    parts,
    stages,
    symbols: distinct.find(({ symbols }) => symbols)?.symbols,
    files: distinct.flatMap((part) => part.files.filter((entry) => isOwn(part, entry))),
    tabs: [...new Set(distinct.flatMap(({ tabs }) => tabs))],
    tours: joinTours(parts, parts[stages.findLastIndex(({ isLocked }) => !isLocked)] ?? open),
    chapters: open.chapters?.map(
      (chapter, position) => parts[chapter.stage]?.chapters?.[position] ?? chapter,
    ),
  };
}

/** The manifest's tour, which has the snapshot's title, has steps in any stage. The others are files of the last. */
function joinTours(parts: SnapshotIndex[], last: SnapshotIndex): Tour[] {
  const ownTour = ({ tours: [first], title }: SnapshotIndex): Tour | undefined =>
    first?.title === title ? first : undefined;
  const steps = parts.flatMap((part, stage) =>
    (ownTour(part)?.steps ?? []).flatMap((step, position) =>
      (step.stage ?? 0) === stage ? { number: position + 1, ...step } : [],
    ),
  );
  const first = parts.map(ownTour).find(Boolean);
  const others = last.tours.filter((tour) => tour !== ownTour(last));
  return first ? [{ ...first, steps: steps.sort((a, b) => a.number - b.number) }, ...others] : others;
}

/** The versions of a passage have one shape, so a lock in one is a pointer at the same place in another. */
function withUnlockedPointers(nodes: RichText, versionIn: (stage: number) => RichText | undefined): RichText {
  return nodes.map((node, position) => {
    if (typeof node === 'string') return node;
    const { role, link, children } = node;
    if (role === 'locked' && link && 'stage' in link) return versionIn(link.stage ?? 0)?.[position] ?? node;
    const inside = (stage: number): RichText | undefined => {
      const twin = versionIn(stage)?.[position];
      return typeof twin === 'object' ? twin.children : undefined;
    };
    return children ? { ...node, children: withUnlockedPointers(children, inside) } : node;
  });
}
