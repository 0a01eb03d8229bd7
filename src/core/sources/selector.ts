import { isAbsolute } from 'node:path';
import { EmbedacodeError } from '../../format/base/errors.js';
import { foldersAbove, resolvePath } from '../../format/base/tree-path.js';
import { realPathOf, treePathWithin } from '../base/disk-path.js';
import { compileGlob, hasGlobSyntax, type Glob } from '../base/glob.js';
import type { Skipped } from '../base/report.js';
import type { ManifestFile, Pattern, Selection } from '../config/selection.js';

export type Omission = Pick<Skipped, 'reason' | 'rule'>;
type Rule = Pattern & Glob;

export const VERSION_CONTROL = /(?:^|\/)(\.git|\.hg|\.svn|\.bzr|\.jj|\.pijul|_darcs)(?:\/|$)/i;

/** No system holds a longer path, and a ZIP's header has no room for one much longer. */
const LONGEST_PATH = 4_096;

/** The rule of a path that is out because the manifest names other paths. */
export const LIST_RULE = 'the list of files';

export interface SourceLookup {
  /** Absent while a remote source has not been listed yet. */
  exists?(path: string): boolean;
  /** How the source lists a path that exists, where that can differ from how it was asked for. */
  spell?(path: string): string;
  /** The folder of a local source, against which absolute paths are read. */
  root?: string;
}

/** Applies include, exclude and the manifest's files to the paths of one source. Ignore rules are the source's. */
export class Selector {
  /** The files and folders that the manifest names, by tree path, in reading order. */
  readonly manifestFiles = new Map<string, ManifestFile>();
  readonly includes: Rule[];
  /** Paths that were named outright, which therefore win over ignore rules. */
  readonly #named = new Map<string, Pattern>();
  readonly #foldersAboveNamed = new Set<string>();
  readonly #excludes: Rule[];
  readonly #firmExcludes: Rule[];
  readonly #isNarrowed: boolean;
  readonly #lookup: SourceLookup;

  constructor(selection: Selection, lookup: SourceLookup) {
    this.#lookup = lookup;
    const isGlob = ({ text }: Pattern): boolean =>
      hasGlobSyntax(text) && this.#existingPath(text) === undefined;
    const listGlobs = selection.keepsListGlobs ? selection.listLines.filter(isGlob) : [];
    const listPaths = selection.listLines
      .filter((line) => !lookup.exists || !isGlob(line))
      .map(({ text, rule }): ManifestFile => ({ path: text, place: () => rule }));

    for (const file of [...selection.files, ...listPaths]) {
      const path = this.#existingPath(file.path) ?? this.#normalise(file.path.replaceAll('\\', '/'));
      if (path === undefined || (path === '' && file.content !== undefined)) throw outsideTheSource(file);
      this.manifestFiles.set(path, { ...this.manifestFiles.get(path), ...file });
      if (file.content === undefined)
        this.#name(path, { text: path, rule: file.place(), foundAs: file.foundAs });
    }
    this.includes = [...selection.include, ...listGlobs].map((pattern) => {
      const path = this.#existingPath(pattern.text);
      if (path) this.#name(path, pattern);
      return this.#compile(pattern, false);
    });
    // Until the source is listed, `[id]` may be a name: excluding too little is the safe side.
    const compileExclude = (pattern: Pattern): Rule =>
      this.#compile(pattern, !lookup.exists && /^[^*]*[[{][^*]*$/.test(pattern.text));
    this.#excludes = selection.exclude.map(compileExclude);
    this.#firmExcludes = selection.firmExclude.map(compileExclude);
    const hasFiles = selection.hasFiles || this.manifestFiles.size > 0;
    this.#isNarrowed = this.includes.length > 0 || (selection.areFilesTheWholeSet && hasFiles);
  }

  /** Why a path stays out; undefined when it goes in or, for a folder, when something under it may. */
  omission(path: string, isFolder = false): Omission | undefined {
    const control = VERSION_CONTROL.exec(path)?.[1];
    if (control) return { reason: 'version-control', rule: control };
    const firm = this.#firmExcludes.find((rule) => rule.matches(path, isFolder));
    if (firm) return { reason: 'excluded', rule: firm.rule };
    if (this.#named.has(path) && !isFolder) return undefined;
    if (isFolder && this.leadsToNamed(path)) return undefined;
    const exclude = this.#excludes.find((rule) => rule.matches(path, isFolder));
    if (exclude) return { reason: 'excluded', rule: exclude.rule };

    const isIncluded =
      !this.#isNarrowed ||
      ['', ...foldersAbove(path), path].some((candidate) => this.manifestFiles.has(candidate)) ||
      this.includes.some((rule) => (isFolder ? rule.reaches(path) : rule.matches(path)));
    if (isIncluded) return undefined;
    const rules = this.includes.map(({ rule }) => rule).join(', ');
    return { reason: 'not-included', rule: rules || LIST_RULE };
  }

  get excludes(): Rule[] {
    return [...this.#excludes, ...this.#firmExcludes];
  }

  /** Where a path was named outright, if it was. */
  namedBy(path: string): Pattern | undefined {
    return this.#named.get(path);
  }

  leadsToNamed(folder: string): boolean {
    return this.#foldersAboveNamed.has(folder);
  }

  /** Says whether an include pattern spells this name out, as `node_modules/lit/**` does. */
  asksFor(name: string): boolean {
    return this.includes.some(({ text }) => text.split(/[\\/]/).includes(name));
  }

  #name(path: string, pattern: Pattern): void {
    // When a flag and an untrusted manifest both name a path, the flag counts, so the path is trusted.
    if (!this.#named.has(path) || !pattern.foundAs) this.#named.set(path, pattern);
    for (const folder of foldersAbove(path)) this.#foldersAboveNamed.add(folder);
  }

  #compile(pattern: Pattern, mustBeLiteral: boolean): Rule {
    const path = this.#existingPath(pattern.text);
    if (path === undefined) return { ...pattern, ...compileGlob(pattern.text, mustBeLiteral) };
    const isBareName = pattern.text.replace(/[\\/]$/, '') === path && !path.includes('/');
    const end = isBareName && pattern.text !== path ? '/' : '';
    return { ...pattern, ...compileGlob(isBareName ? path + end : `./${path}`, true) };
  }

  /** The tree path that a text spells, in any of the ways that shells and systems write one. */
  #existingPath(text: string): string | undefined {
    const slashed = text.replaceAll('\\', '/');
    const found = [...new Set([text, slashed, slashed.normalize('NFC'), slashed.normalize('NFD')])]
      .map((spelling) => this.#normalise(spelling))
      .find((path) => path !== undefined && this.#lookup.exists?.(path));
    return found && (this.#lookup.spell?.(found) ?? found);
  }

  #normalise(text: string): string | undefined {
    if (text === '' || text.length > LONGEST_PATH || /[\0\p{Surrogate}]/u.test(text)) return undefined;
    if (!isAbsolute(text) && !/^[a-z]:\//i.test(text)) return resolvePath('', text);
    const { root } = this.#lookup;
    return root && isAbsolute(text)
      ? (treePathWithin(root, text) ?? treePathWithin(root, realPathOf(text)))
      : undefined;
  }
}

function outsideTheSource({ path, place }: ManifestFile): EmbedacodeError {
  return new EmbedacodeError('bad-manifest', `${place('path')}: "${path}" is not a path inside the source.`, {
    remedy: 'Write paths relative to the source’s root, such as src/app.ts.',
  });
}
