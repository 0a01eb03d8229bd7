import { baseName, comparePaths, foldersAbove } from '../../../format/base/tree-path.js';
import type { Definition, PackedFacts, Scope } from '../facts.js';
import type { LinkRules, ProjectFiles } from '../language.js';
import { unpackFacts, type UnpackedFacts } from '../pack/unpack-facts.js';
import type { CodeFile, PlacedDefinition } from './code-file.js';
import { WildcardGraph } from './wildcard-graph.js';

/** Any file of a stage. */
export interface StageFile {
  path: string;
  /** Equal when the text and the facts are. */
  key: string;
  /** Undefined for a binary file. */
  text(): string | undefined;
  symbols?: { packed: PackedFacts; language: LinkRules };
}

/** The keys of the questions that can be asked of a stage. */
export const QUESTIONS = {
  exists: (path: string) => `? ${path}`,
  text: (path: string) => `= ${path}`,
  named: (name: string) => `* ${name}`,
  /** What a file is as a whole: its package, its wildcard imports and what it exports itself as. */
  module: (path: string) => `@ ${path}`,
  package: (name: string) => `. ${name}`,
  /** What a name means in one file, wherever in it, and what its value is. */
  inFile: (name: string, path: string) => `: ${name} ${path}`,
  firm: (name: string) => name,
  loose: (name: string) => `~ ${name}`,
  attached: (name: string) => `+ ${name}`,
  packaged: (name: string) => `^ ${name}`,
  /** Which files export a name. */
  exported: (name: string) => `> ${name}`,
  /** It stands for all that the graph of wildcards has asked, which is too much to note for each file. */
  wildcards: '...',
};

/**
 * The files of one stage, and their definitions by name. It notes every question in `asked`, and every
 * answer that `replace` may have changed in `changed`.
 */
export class StageIndex implements ProjectFiles {
  asked = new Set<string>();
  readonly changed = new Set<string>();
  readonly files = new Map<string, StageFile>();
  readonly #code = new Map<string, CodeFile>();
  readonly #byName = new Groups<PlacedDefinition>(({ file }) => file.path);
  readonly #attachedByName = new Groups<PlacedDefinition>(({ file }) => file.path);
  readonly #packagedByName = new Groups<PlacedDefinition>(({ file }) => file.path);
  readonly #byBaseName = new Groups<string>((path) => path);
  readonly #byFolder = new Groups<string>((path) => path);
  /** A file is in its packages and in all those around them. */
  readonly #byPackage = new Groups<string>((path) => path);
  readonly #cache = new Map<string, { value: unknown; asked: Set<string> }>();
  readonly #derived = new Map<string, unknown>();
  #wildcards: WildcardGraph | undefined;
  readonly #askedForWildcards = new Set<string>();
  /** Equal files share their facts. */
  readonly #unpacked = new WeakMap<PackedFacts, UnpackedFacts>();

  constructor(readonly rootName: string) {}

  /** Adds, changes or removes a file. */
  replace(path: string, file: StageFile | undefined): void {
    if (this.#derived.size > 0) this.#derived.clear();
    this.#wildcards = undefined;
    const before = this.#code.get(path);
    const after = file && this.#codeFileOf(file);
    const groups = [
      ...['', ...foldersAbove(path)].map((key) => ({
        lists: this.#byFolder,
        key,
        question: QUESTIONS.exists(`${key}/`),
        wasIn: this.files.has(path),
        isIn: file !== undefined,
      })),
      ...[...new Set([...packagesOf(before), ...packagesOf(after)])].map((key) => ({
        lists: this.#byPackage,
        key,
        question: QUESTIONS.package(key),
        wasIn: packagesOf(before).has(key),
        isIn: packagesOf(after).has(key),
      })),
    ];
    for (const { lists, key, question, wasIn, isIn } of groups) {
      if (wasIn === isIn) continue;
      const [first] = lists.get(key);
      if (isIn) lists.add(key, path);
      else lists.remove(key, path);
      if (lists.get(key)[0] !== first) this.changed.add(question);
    }

    if (this.files.delete(path)) this.#byBaseName.remove(baseName(path), path);
    this.#code.delete(path);
    for (const name of new Set(before?.facts.definitions.map((each) => each.name))) {
      this.#byName.remove(name, path);
      this.#attachedByName.remove(name, path);
      this.#packagedByName.remove(name, path);
    }
    if (!file) return;
    this.files.set(path, file);
    this.#byBaseName.add(baseName(path), path);
    if (!after) return;
    this.#code.set(path, after);
    for (const definition of after.facts.definitions.filter(isIndexed)) {
      const placed: PlacedDefinition = { is: 'definition', file: after, definition };
      this.#byName.add(definition.name, placed);
      if (definition.owner) this.#attachedByName.add(definition.name, placed);
      if (isPackaged(after, definition)) this.#packagedByName.add(definition.name, placed);
    }
  }

  #codeFileOf({ path, symbols }: StageFile): CodeFile | undefined {
    if (!symbols) return undefined;
    const { packed, language } = symbols;
    const unpacked = this.#unpacked.get(packed) ?? unpackFacts(packed);
    this.#unpacked.set(packed, unpacked);
    const { declaredPackage: declared, isModule } = unpacked.facts;
    return { path, ...unpacked, language, packageName: language.packageOf?.({ path, declared, isModule }) };
  }

  dropStaleResults(): void {
    for (const [key, { asked }] of this.#cache) if (this.#isStale(asked)) this.#cache.delete(key);
    if (!this.#isStale(this.#askedForWildcards)) return;
    this.#askedForWildcards.clear();
    this.changed.add(QUESTIONS.wildcards);
  }

  #isStale(asked: ReadonlySet<string>): boolean {
    const [fewer, more] = asked.size < this.changed.size ? [asked, this.changed] : [this.changed, asked];
    for (const question of fewer) if (more.has(question)) return true;
    return false;
  }

  code(path: string): CodeFile | undefined {
    this.asked.add(QUESTIONS.module(path));
    return this.#code.get(path);
  }

  /** Sorted by path, and then in the order of the text. */
  definitionsNamed(name: string): readonly PlacedDefinition[] {
    this.asked.add(QUESTIONS.firm(name)).add(QUESTIONS.loose(name));
    return this.#byName.get(name);
  }

  /** Those of `definitionsNamed` that are written outside the type that they belong to. */
  attachedNamed(name: string): readonly PlacedDefinition[] {
    this.asked.add(QUESTIONS.attached(name));
    return this.#attachedByName.get(name);
  }

  /** Those of `definitionsNamed` that are members of a package. */
  packagedNamed(name: string): readonly PlacedDefinition[] {
    this.asked.add(QUESTIONS.packaged(name));
    return this.#packagedByName.get(name);
  }

  /**
   * Keeps what `derive` makes of a name's definitions, for all the files that are linked in this stage.
   * A caller that uses the loose ones must ask about those itself.
   */
  derivedFrom<T>(name: string, derive: (definitions: readonly PlacedDefinition[]) => T): T {
    this.asked.add(QUESTIONS.firm(name));
    if (!this.#derived.has(name)) this.#derived.set(name, derive(this.#byName.get(name)));
    return this.#derived.get(name) as T;
  }

  firstInPackage(family: string, name: string): string | undefined {
    this.asked.add(QUESTIONS.package(`${family} ${name}`));
    return this.#byPackage.get(`${family} ${name}`)[0];
  }

  declaredNames(family: string, packageName: string): string[] {
    this.firstInPackage(family, packageName);
    return this.#byPackage.get(`${family} ${packageName}`).flatMap((path) => {
      const file = this.code(path);
      return (file?.packageName === packageName && file.facts.declaredPackage) || [];
    });
  }

  firstInFolder(folder: string): string | undefined {
    this.asked.add(QUESTIONS.exists(`${folder}/`));
    return this.#byFolder.get(folder)[0];
  }

  has(path: string): boolean {
    this.asked.add(QUESTIONS.exists(path));
    return this.files.has(path);
  }

  hasFolder(folder: string): boolean {
    return this.firstInFolder(folder) !== undefined;
  }

  text(path: string): string | undefined {
    this.asked.add(QUESTIONS.text(path));
    return this.files.get(path)?.text();
  }

  named(name: string): readonly string[] {
    this.asked.add(QUESTIONS.named(name));
    return this.#byBaseName.get(name);
  }

  cached<T>(key: string, compute: () => T): T {
    let entry = this.#cache.get(key);
    if (!entry) {
      const asked = new Set<string>();
      this.#cache.set(key, (entry = { value: this.#askingInto(asked, compute), asked }));
    }
    for (const question of entry.asked) this.asked.add(question);
    return entry.value as T;
  }

  /** Asks the graph of wildcards about a name. */
  inWildcards<T>(name: string, ask: (graph: WildcardGraph) => T): T {
    this.asked.add(QUESTIONS.wildcards).add(QUESTIONS.exported(name));
    return this.#askingInto(this.#askedForWildcards, () =>
      ask((this.#wildcards ??= new WildcardGraph(this))),
    );
  }

  #askingInto<T>(asked: Set<string>, work: () => T): T {
    const outer = this.asked;
    this.asked = asked;
    try {
      return work();
    } finally {
      this.asked = outer;
    }
  }
}

/** Whether a definition is in a file's family of languages, and is not private to another file. */
export function isSeenFrom(from: CodeFile, { file, definition }: PlacedDefinition): boolean {
  if (file === from) return true;
  const { family, isPrivate } = file.language;
  return family === from.language.family && !definition.isPrivate && !isPrivate?.(file.path, definition.kind);
}

/** The package whose members a scope's definitions are, if any. */
export function packageOfScope(
  { packageName: outer }: CodeFile,
  { packageName: inner }: Scope,
): string | undefined {
  if (inner === undefined || outer === undefined) return inner || undefined;
  return outer && inner ? `${outer}.${inner}` : outer || inner;
}

export function isPackaged(file: CodeFile, { owner, scope }: Definition): boolean {
  return !owner && packageOfScope(file, scope) !== undefined;
}

export function isIndexed({ kind, scope, owner }: Definition): boolean {
  if (kind === 'import' || kind === 'parameter') return false;
  return owner !== undefined || (scope.kind !== 'function' && scope.kind !== 'block');
}

const knownPackages = new WeakMap<CodeFile, Set<string>>();

function packagesOf(file: CodeFile | undefined): Set<string> {
  if (!file) return new Set();
  let names = knownPackages.get(file);
  if (names) return names;
  knownPackages.set(file, (names = new Set()));
  for (const scope of new Set([file.facts.top, ...file.facts.definitions.map((each) => each.scope)])) {
    const parts = packageOfScope(file, scope)?.split('.') ?? [];
    for (; parts.length > 0; parts.pop()) names.add(`${file.language.family} ${parts.join('.')}`);
  }
  return names;
}

/** Lists by key, each sorted by path, so that no answer depends on the order in which files were added. */
class Groups<Item> {
  readonly #lists = new Map<string, Item[]>();

  constructor(private readonly pathOf: (item: Item) => string) {}

  get(key: string): readonly Item[] {
    return this.#lists.get(key) ?? [];
  }

  add(key: string, item: Item): void {
    const list = this.#lists.get(key);
    if (!list) return void this.#lists.set(key, [item]);
    const path = this.pathOf(item);
    const place = list.findLastIndex((other) => comparePaths(this.pathOf(other), path) <= 0) + 1;
    // An array that grows takes room for 17 more, and most lists stay shorter than that.
    if (list.length < 8) this.#lists.set(key, list.toSpliced(place, 0, item));
    else list.splice(place, 0, item);
  }

  remove(key: string, path: string): void {
    const others = this.get(key).filter((item) => this.pathOf(item) !== path);
    if (others.length > 0) this.#lists.set(key, others);
    else this.#lists.delete(key);
  }
}
