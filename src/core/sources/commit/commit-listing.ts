import { didYouMean } from '../../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../../format/base/errors.js';
import { baseName, folderOf, foldersAbove } from '../../../format/base/tree-path.js';
import type { Skipped } from '../../base/report.js';
import type { SourceContext, SourceEntry, SourceTree } from '../source-tree.js';
import { resolveLink } from './resolve-link.js';

/** What a commit holds, whether it came from git or from an archive. Paths start at the repository's root. */
export interface CommitListing {
  files: Map<string, CommitFile>;
  /** Those whose files are not among `files`. */
  submodules: string[];
  submoduleCommits?: Map<string, string>;
  /** Names, as they were written, that are no safe path. */
  unsafeNames: string[];
  /** Entries that are neither file, folder nor symbolic link. */
  special?: string[];
  /** Rules that made an archive differ from its commit, and how to get around them. */
  gaps?: { rules: string[]; remedy: string };
  read(paths: readonly string[]): Promise<(Uint8Array | Error)[]>;
}

export interface CommitFile {
  /** Its blob, where git listed it. */
  id?: string;
  size: number;
  isExecutable: boolean;
  /** What a symbolic link holds. */
  linkText?: string;
}

/** The part of a commit under `path`, which is a folder, a file or `''`. `where` names the commit in messages. */
export function toSourceTree(
  listing: CommitListing,
  path: string,
  where: string,
  context: SourceContext,
): Omit<SourceTree, 'info'> {
  const { files } = listing;
  const folders = foldersOf(files.keys());
  const isSingle = files.has(path);
  if (!holdsPath(listing, path) && !context.mayLackPath) throw pathNotFound(listing, folders, path, where);
  if (files.get(path)?.linkText !== undefined) {
    throw new EmbedacodeError(
      'path-not-found',
      `"${path}" in ${where} is a link to ${JSON.stringify(files.get(path)?.linkText)}.`,
      {
        remedy: 'Snapshot what it points at.',
      },
    );
  }

  const entries: SourceEntry[] = [];
  const unsafeNames = [...listing.unsafeNames];
  const hasFileAsFolder = [...folders].some((folder) => files.has(folder));
  for (const [fullPath, { id, size, isExecutable, linkText }] of files) {
    const treePath = pathWithin(path, fullPath);
    if (treePath === undefined) continue;
    // A file below a link would be written wherever the link leads.
    if (hasFileAsFolder && foldersAbove(fullPath).some((folder) => files.has(folder)))
      unsafeNames.push(treePath);
    else if (linkText === undefined) entries.push({ path: treePath, id, size, isExecutable });
    else {
      const end = resolveLink(fullPath, files, folders);
      const target = end && end !== path ? pathWithin(path, end) : undefined;
      entries.push({ path: treePath, size, isExecutable: false, link: target ? { target } : {} });
    }
  }

  const fullPathOf = (entry: SourceEntry): string => {
    if (isSingle) return path;
    return path ? `${path}/${entry.path}` : entry.path;
  };
  return {
    entries,
    outsideCount: [...files.keys()].filter((fullPath) => pathWithin(path, fullPath) === undefined).length,
    submodules: new Map(
      [...(listing.submoduleCommits ?? [])].map(([name, commit]) => [pathWithin(path, name) ?? name, commit]),
    ),
    skipped: reportMissing({ ...listing, unsafeNames }, path, where, context),
    ...(isSingle && { single: { path: baseName(path) } }),
    read: (wanted) => listing.read(wanted.map(fullPathOf)),
  };
}

export function holdsPath({ files, submodules }: CommitListing, path: string): boolean {
  const isUnder = (name: string): boolean => name.startsWith(`${path}/`);
  return path === '' || files.has(path) || [...files.keys()].some(isUnder) || submodules.some(isUnder);
}

function foldersOf(paths: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let folder = folderOf(path); folder && !folders.has(folder); folder = folderOf(folder))
      folders.add(folder);
  }
  return folders;
}

/** `fullPath` as seen from `root`: its base name when it is `root` itself, undefined when it is outside. */
export function pathWithin(root: string, fullPath: string): string | undefined {
  if (root === '') return fullPath;
  if (fullPath === root) return baseName(root);
  return fullPath.startsWith(`${root}/`) ? fullPath.slice(root.length + 1) : undefined;
}

function reportMissing(
  listing: CommitListing,
  root: string,
  where: string,
  context: SourceContext,
): Skipped[] {
  const within = (paths: string[] = []): string[] => paths.flatMap((path) => pathWithin(root, path) ?? []);
  const skipped = within(listing.special).map((path): Skipped => ({
    path,
    reason: 'special',
    rule: 'archive entry',
  }));
  for (const path of within(listing.submodules)) {
    skipped.push({ path: `${path}/`, reason: 'submodule', rule: '.gitmodules' });
    if (!context.wants(path, true)) continue;
    const message = `${path}/ is a submodule, so ${where} does not hold its files. To include them, snapshot a clone made with "git clone --recurse-submodules".`;
    context.warn({ code: 'submodule', path: `${path}/`, message });
  }
  for (const path of listing.unsafeNames) {
    skipped.push({ path, reason: 'unsafe-path', rule: 'its name' });
    const message = `${JSON.stringify(path)} in ${where} names a path outside the tree, and was left out.`;
    context.warn({ code: 'unsafe-path', path, message });
  }
  if (listing.gaps) {
    const message = `The archive of ${where} may lack or alter files, because of ${listing.gaps.rules.join('; ')}. ${listing.gaps.remedy}`;
    context.warn({ code: 'export-ignore', message });
  }
  return skipped;
}

function pathNotFound(
  listing: CommitListing,
  folders: Set<string>,
  path: string,
  where: string,
): EmbedacodeError {
  const submodule = listing.submodules.find((name) => pathWithin(name, path) !== undefined);
  if (submodule) {
    return new EmbedacodeError(
      'path-not-found',
      `"${submodule}" is a submodule, so ${where} does not hold its files.`,
      {
        remedy: "Snapshot the submodule's own repository.",
      },
    );
  }
  const suggestion = didYouMean(path, [...folders, ...listing.files.keys()]);
  return new EmbedacodeError('path-not-found', `There is no "${path}" in ${where}.${suggestion}`, {
    remedy: listing.gaps
      ? `The archive may lack it because of ${listing.gaps.rules.join('; ')}. ${listing.gaps.remedy}`
      : 'Check the path, and that it exists at that ref.',
  });
}
