import { Lines } from '../text/lines.js';
import { baseName } from '../base/tree-path.js';
import { BitReader } from './bit-coder.js';
import type { SymbolDirectory, SymbolRecord } from './directory.js';
import { codeContent, codeLinks } from './file-codec.js';
import { latestAssignments } from './latest-assignment.js';
import type { StoredFile, StoredName, Target } from './stored.js';
import type { Definition, FileSymbols, OutlineDefinition } from './types.js';

/** One file's symbols, read from its record and its text. */
export class DecodedFile {
  readonly names: StoredName[];
  readonly imports: FileSymbols['imports'];
  readonly outline: OutlineDefinition[] = [];
  /** By a target's `file`. */
  readonly #paths: string[];
  readonly #lines: Lines;
  /** The definitions of each name, in order. */
  readonly #definitions = new Map<string, StoredName[]>();
  readonly #listed = new Map<StoredName, OutlineDefinition>();

  constructor(
    readonly path: string,
    text: string,
    record: SymbolRecord,
    { chances, paths }: SymbolDirectory,
  ) {
    const reader = new BitReader(record.bytes, chances);
    this.#paths = [path, ...codeLinks(reader).map((link) => paths[link.path] ?? '')];
    const content: Omit<StoredFile, 'links'> = codeContent(reader, text, record.word);
    this.names = content.names;
    this.imports = content.imports.map(({ span, file, levelsUp }) => ({
      span,
      path: this.pathOf(file)
        .split('/')
        .slice(0, -levelsUp || undefined)
        .join('/'),
    }));
    this.#lines = new Lines(text);

    const open: OutlineDefinition[] = [];
    for (const stored of this.names) {
      const { name, definition: site } = stored;
      if (!site) continue;
      if (!this.#definitions.get(name)?.push(stored)) this.#definitions.set(name, [stored]);
      if (!site.outline) continue;
      const { linesBefore, linesAfter, depth } = site.outline;
      const line = this.#lines.numberAt(stored.start);
      const container = site.container ?? open[depth - 1]?.name;
      open[depth] = {
        path,
        name,
        kind: site.kind,
        container,
        line,
        lines: [line - linesBefore, line + linesAfter],
        depth,
      };
      this.outline.push(open[depth]);
      this.#listed.set(stored, open[depth]);
    }
  }

  pathOf(file: number): string {
    return this.#paths[file] ?? '';
  }

  /** Where one of this file's definitions is written. */
  siteOf({ name, kind, ordinal }: Target): StoredName | undefined {
    return this.#definitions.get(name)?.filter(({ definition }) => definition?.kind === kind)[ordinal];
  }

  describe(target: Target): Definition | undefined {
    const stored = this.siteOf(target);
    return stored && this.#describeSite(stored, target.kind);
  }

  /** Adds to the declaration of a local the assignments that may give a use its value. The sure one is first. */
  withReassignments(use: StoredName, declared: Definition[]): Definition[] {
    if (!use.meaning.isLocal || use.definition) return declared;
    // JavaScript's `{ a }` means the local too, but defines a key.
    const [, ...later] = (this.#definitions.get(use.name) ?? []).filter(
      ({ meaning, definition }) => meaning === use.meaning && definition?.kind !== 'field',
    );
    const { sure, possible } = latestAssignments(use, later, this.#lines);
    const inBranches = possible.map((each) => this.#describeSite(each, 'variable'));
    return sure
      ? [this.#describeSite(sure, 'variable'), ...inBranches, ...declared]
      : [...declared, ...inBranches];
  }

  #describeSite(stored: StoredName, kind: Definition['kind']): Definition {
    const { name } = stored;
    const line = this.#lines.numberAt(stored.start);
    const around = this.outline.filter(({ lines }) => lines[0] <= line && line <= lines[1]);
    // A field that a method assigns belongs to the class.
    const parent = (kind === 'field' && around.findLast((each) => each.kind === 'class')) || around.at(-1);
    const listed = this.#listed.get(stored);
    const container = listed ? listed.container : (stored.definition?.container ?? parent?.name);
    return { path: this.path, name, kind, container, line };
  }

  /** The place in `names` of the first that ends at or after an offset. */
  placeAt(offset: number): number {
    let low = 0;
    for (let high = this.names.length; low < high;) {
      const middle = (low + high) >> 1;
      const { start, name } = this.names[middle] as StoredName;
      if (start + name.length < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export function wholeFile(path: string): Definition {
  return { path, name: baseName(path), kind: 'module', line: 1 };
}
