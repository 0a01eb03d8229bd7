import { renderProse } from '../../analyse/documents/prose.js';
import { hasBinaryExtension } from '../../analyse/encodings/binary-signs.js';
import { didYouMean } from '../../format/base/did-you-mean.js';
import { inTreeOrder } from '../../format/files/file-tree.js';
import type { FileEntry, SnapshotIndex } from '../../format/snapshot/payload.js';
import {
  baseName,
  comparePaths,
  foldersAbove,
  fromTypedPath,
  shallowestFirst,
} from '../../format/base/tree-path.js';
import { configError, placeOf, type Key } from '../config/config-error.js';
import type { Settings } from '../config/read-config.js';
import { compileGlob } from './compile-glob.js';
import type { JobTools } from './job-tools.js';

interface Input {
  settings: Settings;
  /** The repository's files. */
  listed: Pick<FileEntry, 'path' | 'bytes' | 'executable'>[];
  /** False when the repository may have files that are not listed. */
  isComplete: boolean;
}

export type TreePlan = Pick<SnapshotIndex, 'files' | 'start' | 'tabs' | 'description'>;

/** Decides which files there are, which are in the tree, and which opens first, from their paths alone. */
export async function planTree(input: Input, tools: JobTools): Promise<TreePlan> {
  const { settings } = input;
  const files = selectFiles(input).map((file): FileEntry => {
    // These are guesses for the tree's icons, until the file is loaded.
    const encoding = hasBinaryExtension(file.path) ? undefined : 'utf-8';
    return { ...file, content: '', encoding, language: tools.highlighter.languages.detect(file.path, '') };
  });
  const paths = new Set(files.map(({ path }) => path));
  const warnIfMissing = (keys: Key[], path: string): void => {
    if (paths.has(path) || !input.isComplete) return;
    tools.warn({ message: `${placeOf(...keys)}: there is no file "${path}".${didYouMean(path, paths)}` });
  };
  const folders = new Set([...paths].flatMap(foldersAbove));
  for (const { path, position, content } of settings.files) {
    if (!folders.has(path)) warnIfMissing(['files', position, 'path'], path);
    else if (content !== undefined)
      throw configError(['files', position, 'path'], `"${path}" is also a folder.`);
  }

  const tabs = [...new Set(settings.files.map(({ path }) => path))].filter((path) => paths.has(path));
  const wanted = settings.defaultFile && fromTypedPath(settings.defaultFile);
  if (wanted) warnIfMissing(['defaultFile'], wanted);
  const file = wanted && paths.has(wanted) ? wanted : firstFile(files, tabs, settings);

  const stepFiles = (settings.tour ?? []).map((step) => fromTypedPath(step.file ?? ''));
  const ranked = new Set([file ?? '', ...tabs, ...stepFiles, ...shallowestFirst([...paths])]);
  const inTree = new Set([...ranked].filter((path) => paths.has(path)).slice(0, settings.caps.maxFiles));
  for (const entry of files) if (!inTree.has(entry.path)) entry.unlisted = true;

  const description = settings.description ? await renderProse(settings.description, '', tools) : undefined;
  return { files, tabs, description, start: { stage: 0, file } };
}

/** As in a manifest, `files` add to what `include` selects, and a file among them wins over `exclude`. */
function selectFiles({ settings, listed }: Input): (Input['listed'][number] & Pick<FileEntry, 'inline'>)[] {
  const { files, include = [], exclude = [] } = settings;
  const isNegated = (text: string): boolean => /^![^(]/.test(text);
  const includes = include.filter((text) => !isNegated(text));
  const excludes = [...exclude, ...include.filter(isNegated).map((text) => text.slice(1))];
  const named = new Set(files.map(({ path }) => path));
  const matcherOf = (texts: string[]): ((path: string) => boolean) => {
    const globs = listed.length > 0 ? texts.map(compileGlob) : [];
    return (path) => globs.some((glob) => glob.matches(path));
  };
  const [isIncluded, isExcluded] = [matcherOf(includes), matcherOf(excludes)];
  const isSelected = (path: string): boolean => {
    if (named.has(path)) return true;
    if (isExcluded(path)) return false;
    return (
      includes.length === 0 || isIncluded(path) || foldersAbove(path).some((folder) => named.has(folder))
    );
  };

  const given = files.filter(({ content }) => content !== undefined);
  const own = new Map(given.map(({ path }) => [path, { path, bytes: 0, inline: true as const }]));
  const ownFolders = new Set([...own.keys()].flatMap(foldersAbove));
  const clashes = (path: string): boolean =>
    own.has(path) || ownFolders.has(path) || foldersAbove(path).some((folder) => own.has(folder));
  return [...listed.filter(({ path }) => isSelected(path) && !clashes(path)), ...own.values()].sort((a, b) =>
    comparePaths(a.path, b.path),
  );
}

/** With no repository the author's order holds, as in the original component. */
function firstFile(files: FileEntry[], tabs: string[], { repository }: Settings): string | undefined {
  if (!repository) return tabs[0];
  const texts = files.filter(({ encoding }) => encoding);
  const readmes = texts
    .filter(({ path }) => /^readme(?:\.[a-z]+)?$/i.test(baseName(path)))
    .sort((a, b) => Number(b.language === 'markdown') - Number(a.language === 'markdown'));
  return (
    shallowestFirst(readmes.map(({ path }) => path))[0] ??
    tabs[0] ??
    (inTreeOrder(texts)[0] ?? files[0])?.path
  );
}
