import { lstatSync, readdirSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { baseName } from '../../../format/base/tree-path.js';
import { throwIfAborted } from '../../base/abort.js';
import type { DependencyTracker } from '../../base/build-context.js';
import { asGitSpells, realPathWithin, statOf, treePathWithin } from '../../base/disk-path.js';
import { causeOf } from '../../base/system-errors.js';
import { untrustedManifest } from '../../config/load-manifest.js';
import type { LocalOrigin } from '../../config/resolve-origin.js';
import { EVERYTHING } from '../../config/selection.js';
import { Selector, type Omission } from '../selector.js';
import type { SourceContext, SourceEntry, SourceTree } from '../source-tree.js';
import { DEFAULT_EXCLUDES, listSkipped } from './list-skipped.js';
import { readRegularFile } from './read-regular-file.js';
import { gitFolderOf, NO_REPOSITORY } from './repository.js';
import { inheritedScope, withGitignore, type Scope } from './scope.js';

const SUBMODULE_MODE = '160000';

export interface FolderRequest {
  selector: Selector;
  usesGitignore: boolean;
  /** Set under `--watch`. */
  dependencies?: DependencyTracker;
}

/** Lists a folder as git would, without ever entering a folder in which nothing can be selected. */
export async function openFolder(
  origin: LocalOrigin,
  request: FolderRequest,
  context: SourceContext,
): Promise<SourceTree> {
  const { root, name, file, top = root, chosenBy } = origin;
  const tree: SourceTree = {
    info: { name },
    entries: [],
    skipped: [],
    read: (entries) => Promise.resolve(entries.map(({ path }) => readRegularFile(walker.diskPathOf(path)))),
    listSkipped: (path) => listSkipped(path, walker.diskPathOf(path.replace(/\/$/, ''))),
  };
  const walker = new Walker(root, tree, request, context);
  if (origin.isUnused) return tree;
  if (chosenBy) await refuseIfLeftOut(origin, chosenBy, request, context);
  if (file === undefined) {
    const scope = await inheritedScope(root, top, request, context);
    await walker.enter('', { ...scope, rules: scope.rules.admitting(scope.path) });
  } else {
    request.dependencies?.addFile(join(root, file));
    const { repository, path } = await repositoryForMode(root, context);
    walker.addFile(file, { repository, path: path ? `${path}/${file}` : file });
    tree.single = { path: file };
  }
  return tree;
}

/** Walking down to it from the top applies every rule that a path in a found manifest must pass. */
async function refuseIfLeftOut(
  { root, name, file, top = root }: LocalOrigin,
  { foundAs, place }: NonNullable<LocalOrigin['chosenBy']>,
  { usesGitignore }: FolderRequest,
  context: SourceContext,
): Promise<void> {
  const path = treePathWithin(top, join(root, file ?? '')) ?? '';
  if (path === '') return;
  const selector = new Selector(
    { ...EVERYTHING, files: [{ path, foundAs, place: () => place }] },
    { exists: () => true },
  );
  if (selector.omission(path, file === undefined)) throw untrustedManifest(foundAs, `${place} packs ${path}`);
  await openFolder({ kind: 'local', root: top, name }, { selector, usesGitignore }, context);
}

/** A single file follows no ignore rule, so its checkout matters only where the disk has no executable bit. */
async function repositoryForMode(folder: string, context: SourceContext): Promise<Omit<Scope, 'rules'>> {
  if (process.platform !== 'win32') return { repository: NO_REPOSITORY, path: '' };
  return inheritedScope(folder, folder, { usesGitignore: false }, { ...context, warn: () => {} });
}

class Walker {
  /** The few paths that the disk spells in another way than the tree. */
  readonly #diskPaths = new Map<string, string>();

  constructor(
    private readonly root: string,
    private readonly tree: SourceTree,
    private readonly request: FolderRequest,
    private readonly context: SourceContext,
  ) {}

  diskPathOf(path: string): string {
    return this.#diskPaths.get(path) ?? join(this.root, path);
  }

  /** @param barred Set inside a folder that is left out, where only tracked and named paths go in. */
  async enter(folder: string, outerScope: Scope, barred?: Omission): Promise<void> {
    throwIfAborted(this.context.signal);
    const diskPath = this.diskPathOf(folder);
    const prefix = folder && `${folder}/`;
    let scope = outerScope;
    // Watching starts before the listing, so that no file can appear unseen between the two.
    this.request.dependencies?.addFolder(diskPath, (name) =>
      this.staysOut(prefix + asGitSpells(name), scopeOfChild(scope, name)),
    );
    let children: Dirent[];
    try {
      children = readdirSync(diskPath, { withFileTypes: true });
    } catch (error) {
      return this.skipUnreadable(prefix, error);
    }
    const holds = (name: string): boolean => children.some((child) => child.name === name);
    if (
      folder &&
      holds('.git') &&
      gitFolderOf(diskPath) &&
      (!barred || scope.repository.trackedMode(scope.path))
    ) {
      scope = await inheritedScope(diskPath, this.root, this.request, this.context);
      // A submodule is tracked, so a rule of the outer repository that matches it does not count.
      barred = undefined;
    } else if (children.length === 0 && scope.repository.trackedMode(scope.path) === SUBMODULE_MODE) {
      return this.skipSubmodule(prefix);
    }
    if (this.request.usesGitignore && holds('.gitignore')) {
      scope = withGitignore(scope, diskPath, `${prefix}.gitignore`, this.context.warn);
    }
    for (const child of children) {
      const path = prefix + asGitSpells(child.name);
      if (path !== prefix + child.name || this.#diskPaths.has(folder))
        this.#diskPaths.set(path, join(diskPath, child.name));
      const entering = this.visit(path, child, scopeOfChild(scope, child.name), barred);
      if (entering) await entering;
    }
  }

  addFile(path: string, scope: Omit<Scope, 'rules'>): void {
    const diskPath = this.diskPathOf(path);
    try {
      const stats = lstatSync(diskPath);
      const isExecutable = scope.repository.isExecutable(scope.path, stats.mode);
      const entry: SourceEntry = { path, size: stats.size, isExecutable };
      if (stats.isSymbolicLink()) {
        const real = realPathWithin(this.root, diskPath);
        const target = real && treePathWithin(this.root, real);
        entry.link = { target: target && asGitSpells(target) };
      }
      if (stats.isFile() || entry.link) this.tree.entries.push(entry);
      else this.tree.skipped.push({ path, reason: 'special', rule: 'a pipe, socket or device' });
    } catch (error) {
      this.skipUnreadable(path, error);
    }
  }

  /** Gives a promise only for a folder, since awaiting each of many thousand files would slow the walk. */
  private visit(path: string, child: Dirent, scope: Scope, barred?: Omission): Promise<void> | undefined {
    const { selector } = this.request;
    // Windows lists a folder of OneDrive or Dropbox as a link, as it does every reparse point. lstat knows better.
    const isFolder = child.isDirectory() || (child.isSymbolicLink() && isRealFolder(this.diskPathOf(path)));
    const trackedMode = scope.repository.trackedMode(scope.path);
    const skip = (omission: Omission): undefined => {
      this.tree.skipped.push({ path: isFolder ? `${path}/` : path, ...omission });
    };

    const unselected = selector.omission(path, isFolder);
    if (unselected) return skip(unselected);
    let bar = trackedMode && !isFolder ? undefined : (barred ?? this.barOf(child.name, isFolder, scope));
    const naming = bar && !trackedMode ? selector.namedBy(path) : undefined;
    const holdsTracked = bar && isFolder && (trackedMode || scope.repository.holdsTracked(scope.path));
    if (naming?.foundAs && !holdsTracked) {
      throw untrustedManifest(naming.foundAs, `${naming.rule} packs the ignored ${path} (${bar?.rule})`);
    }
    if (naming && !naming.foundAs) {
      // The author named this path outright, which lifts the rules that ignore it.
      bar = undefined;
      scope = { ...scope, rules: scope.rules.admitting(scope.path) };
    }

    if (bar && !holdsTracked && !(isFolder && selector.leadsToNamed(path))) return skip(bar);
    if (isFolder) return this.enter(path, scope, bar);
    this.addFile(path, scope);
    return undefined;
  }

  /** Says whether a path stays out, whether it is now a file, a folder or gone. */
  private staysOut(path: string, scope: Scope): boolean {
    const { selector } = this.request;
    if (baseName(path) === '.gitignore') return false;
    const isForcedIn = selector.namedBy(path) ?? scope.repository.trackedMode(scope.path);
    const leadsOn = selector.leadsToNamed(path) || scope.repository.holdsTracked(scope.path);
    const isOut = (isFolder: boolean): unknown =>
      selector.omission(path, isFolder) ??
      (!isForcedIn && !leadsOn && this.barOf(baseName(path), isFolder, scope));
    const stats = statOf(this.diskPathOf(path));
    return Boolean(stats ? isOut(stats.isDirectory()) : isOut(true) && isOut(false));
  }

  private barOf(name: string, isFolder: boolean, scope: Scope): Omission | undefined {
    const rule = scope.rules.ruleFor(scope.path, isFolder);
    if (rule) return { reason: 'ignored', rule };
    const isLeftOut = DEFAULT_EXCLUDES.has(name) && !this.request.selector.asksFor(name);
    return isLeftOut ? { reason: 'default-exclude', rule: name } : undefined;
  }

  private skipUnreadable(path: string, error: unknown): void {
    const rule = path.includes('\ufffd') ? 'its name is not valid UTF-8' : causeOf(error);
    this.tree.skipped.push({ path, reason: 'unreadable', rule });
    this.context.warn({ code: 'unreadable', path, message: `${path} was left out: ${rule}.` });
  }

  private skipSubmodule(path: string): void {
    this.tree.skipped.push({ path, reason: 'submodule', rule: 'not checked out' });
    const message = `The submodule ${path} is not checked out. Run \`git submodule update --init\` to include it.`;
    this.context.warn({ code: 'submodule', path, message });
  }
}

function isRealFolder(diskPath: string): boolean {
  try {
    return lstatSync(diskPath).isDirectory();
  } catch {
    return false;
  }
}

function scopeOfChild(scope: Scope, name: string): Scope {
  return { ...scope, path: scope.path ? `${scope.path}/${name}` : name };
}
