import type { FileEntry, Span } from '../snapshot/payload.js';
import type { OpenFile } from '../snapshot/snapshot-reader.js';
import type { Source } from '../snapshot/source.js';
import { BitReader } from './bit-coder.js';
import { DecodedFile, wholeFile } from './decoded-file.js';
import { readDirectory, type SymbolDirectory, type SymbolRecord } from './directory.js';
import { codeLinks } from './file-codec.js';
import { nameBit, type Meaning, type StoredName, type Target } from './stored.js';
import type {
  Definition,
  FileReferences,
  FileSymbols,
  OutlineDefinition,
  Resolution,
  StageSymbols,
} from './types.js';

type SymbolSource = Pick<Source, 'index' | 'file' | 'text' | 'block'>;

/** A target whose file is given by its path. */
type Place = Target & { path: string };

/** What the stages of one source share. */
interface Shared extends SymbolDirectory {
  /** The files that were decoded last, the latest last. */
  decoded: Map<SymbolRecord, Promise<DecodedFile>>;
  outlines: Map<SymbolRecord, OutlineDefinition[]>;
}

/** A decoded file takes many times the memory of its text. */
const MOST_DECODED = 40;
const sharedBySource = new WeakMap<SymbolSource, Promise<Shared>>();

/** The symbols of a stage, counted from 0. Nothing is read until a method is called. */
export function openSymbols(source: SymbolSource, stage: number): StageSymbols {
  let opened: Promise<Stage> | undefined;
  const open = (): Promise<Stage> =>
    (opened ??= sharedOf(source).then((shared) => new Stage(source, shared, stage)));
  return {
    ofFile: async (file) => (await open()).ofFile(file),
    all: async () => (await open()).all(),
  };
}

function sharedOf(source: SymbolSource): Promise<Shared> {
  const read = async (): Promise<Shared> => {
    const { symbols, files } = source.index;
    const block = (symbols && (await source.block?.(symbols))) ?? new Uint8Array(2);
    return { ...readDirectory(block, files), decoded: new Map(), outlines: new Map() };
  };
  const shared = sharedBySource.get(source) ?? read();
  sharedBySource.set(source, shared);
  return shared;
}

class Stage {
  readonly #files = new Map<string, { entry: FileEntry; record: SymbolRecord }>();

  constructor(
    private readonly source: SymbolSource,
    private readonly shared: Shared,
    stage: number,
  ) {
    for (const [entry, records] of shared.records) {
      const record = records.findLast(({ firstStage }) => firstStage <= stage);
      if (record && stage <= (entry.stages?.[1] ?? stage)) this.#files.set(entry.path, { entry, record });
    }
  }

  async ofFile(file: OpenFile): Promise<FileSymbols | undefined> {
    const { path, content } = file.entry;
    const decoded = this.#files.get(path)?.entry.content === content && (await this.#decode(path, file.text));
    if (!decoded) return undefined;
    const { names, outline, imports } = decoded;
    return {
      outline,
      imports,
      nameAt(offset) {
        const name = names[decoded.placeAt(offset)];
        return name && name.start <= offset ? spanOf(name) : undefined;
      },
      namesIn: ([start, end]) =>
        names
          .slice(decoded.placeAt(start), decoded.placeAt(end) + 1)
          .filter((name) => start <= name.start && name.start < end)
          .map(spanOf),
      resolve: async ([start]) => {
        const name = names[decoded.placeAt(start + 1)];
        if (name?.start !== start) throw new RangeError(`no name starts at ${start}`);
        return this.#resolve(file, decoded, name);
      },
    };
  }

  async all(): Promise<OutlineDefinition[]> {
    const { outlines } = this.shared;
    const all: OutlineDefinition[][] = [];
    for (const [path, { record }] of this.#files)
      all.push(outlines.get(record) ?? (await this.#decode(path))?.outline ?? []);
    return all.flat();
  }

  async #resolve(file: OpenFile, decoded: DecodedFile, clicked: StoredName): Promise<Resolution> {
    const { targets, isExact } = clicked.meaning;
    const places = targets.map((target): Place => ({ ...target, path: decoded.pathOf(target.file) }));
    const described = await Promise.all(
      places.map(async (place): Promise<Definition | undefined> => {
        if (!place.name) return wholeFile(place.path);
        return (place.file ? await this.#decode(place.path) : decoded)?.describe(place);
      }),
    );
    // The other guesses are other things, whose uses would bury those of the likeliest.
    const wanted = isExact ? places : places.slice(0, 1);
    const here = usesIn(decoded, clicked, wanted);
    const isPrivate =
      !!clicked.meaning.isLocal && !(places[0] && decoded.siteOf(places[0])?.definition?.isShared);
    return {
      name: clicked.name,
      definitions: decoded.withReassignments(
        clicked,
        described.filter((definition) => definition !== undefined),
      ),
      isExact,
      uses: here.map(({ span }) => span),
      references: () => this.#references({ file, uses: here }, clicked, wanted, isPrivate),
    };
  }

  async *#references(
    here: FileReferences,
    clicked: StoredName,
    wanted: Place[],
    isPrivate: boolean,
  ): AsyncIterable<FileReferences> {
    yield here;
    if (isPrivate) return;
    for (const [path, { entry, record }] of this.#files) {
      if (path === here.file.entry.path || !this.#mayReferTo(path, record, wanted)) continue;
      const text = await this.source.text(entry);
      // What is defined outside the snapshot has only its name to be known by.
      if (wanted.length === 0 && !text.includes(clicked.name)) continue;
      const uses = usesIn((await this.#decode(path, text)) as DecodedFile, clicked, wanted);
      if (uses.length > 0) yield { file: await this.source.file(entry), uses };
    }
  }

  #mayReferTo(path: string, { bytes }: SymbolRecord, wanted: Place[]): boolean {
    if (wanted.length === 0 || wanted.some((place) => place.path === path)) return true;
    const { chances, paths } = this.shared;
    return codeLinks(new BitReader(bytes, chances)).some((link) =>
      wanted.some((place) => place.path === paths[link.path] && link.nameBits & nameBit(place.name)),
    );
  }

  async #decode(path: string, text?: string): Promise<DecodedFile | undefined> {
    const found = this.#files.get(path);
    if (!found) return undefined;
    const { entry, record } = found;
    const { decoded, outlines } = this.shared;
    const read = async (): Promise<DecodedFile> => {
      const file = new DecodedFile(path, text ?? (await this.source.text(entry)), record, this.shared);
      outlines.set(record, file.outline);
      return file;
    };
    const file = decoded.get(record) ?? read();
    decoded.delete(record);
    decoded.set(record, file);
    for (const oldest of decoded.keys()) if (decoded.size > MOST_DECODED) decoded.delete(oldest);
    return file;
  }
}

/** The names of a file that mean one of `wanted`, or that lead outside the snapshot as the clicked one does. */
function usesIn(file: DecodedFile, clicked: StoredName, wanted: Place[]): FileReferences['uses'] {
  const sites = wanted.map((place) => place.path === file.path && file.siteOf(place));
  const isWanted = ({ name, kind, ordinal, file: link }: Target): boolean =>
    wanted.some(
      (place) =>
        place.name === name &&
        place.ordinal === ordinal &&
        place.kind === kind &&
        place.path === file.pathOf(link),
    );
  const matches = ({ targets, isExact }: Meaning, name: string): boolean =>
    wanted.length > 0
      ? targets.some(isWanted)
      : name === clicked.name && targets.length === 0 && isExact === clicked.meaning.isExact;
  return file.names.flatMap((name) => {
    const isDefinition = name.definition !== undefined && sites.includes(name);
    if (!isDefinition && !matches(name.meaning, name.name)) return [];
    const isExact = clicked.meaning.isExact && (isDefinition || name.meaning.isExact);
    return { span: spanOf(name), isExact, isDefinition };
  });
}

function spanOf({ start, name }: StoredName): Span {
  return [start, start + name.length];
}
