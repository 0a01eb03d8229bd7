import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { EmbedacodeError, type ErrorCode } from '../../format/base/errors.js';
import { foldersAbove } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import { asGitSpells } from '../base/disk-path.js';
import type { Origin } from '../config/resolve-origin.js';
import type { Selection } from '../config/selection.js';
import type { Settings } from '../config/settings.js';
import { adviseIfDiverged, mergeBaseOrigin } from './diff-base.js';
import { openFolder } from './folder/open-folder.js';
import { Selector } from './selector.js';
import { sourceContext, type SourceContext, type SourceTree } from './source-tree.js';

/** One stage's source, with the selector that knows its paths. */
export interface OpenStage {
  title: string;
  /** Markdown. */
  description?: string;
  /** Its title and description are a commit's message, and not the author's own words. */
  isFromCommit?: boolean;
  /** It was cut from the solved project, and holds all that the stage before it does. */
  isExercise?: boolean;
  /** The manifest gives it a lock of its own. */
  hasLock?: boolean;
  origin: Origin;
  tree: SourceTree;
  selector: Selector;
  /** Set when the repository could not be had, and the tree is empty for that reason. */
  failure?: EmbedacodeError;
}

export type SourceSettings = Pick<
  Settings,
  'stages' | 'selection' | 'isDiff' | 'isOriginOptional' | 'isOffline'
>;

/** Failures that are no outage, so that the manifest's own files must not stand in for the repository. */
const OWN_FAULTS: ErrorCode[] = ['aborted', 'bad-option', 'limit-exceeded'];

/** Lists the source of each stage. The caller must pass the result to `closeStages`. */
export async function openStages(settings: SourceSettings, build: BuildContext): Promise<OpenStage[]> {
  const opened: OpenStage[] = [];
  try {
    const context = sourceContext(settings, build);
    for (const plan of settings.stages) {
      const { title, description, hasLock, commits, comparison } = plan;
      if (commits !== undefined) {
        await openCommits(plan.origin, commits, settings, context, opened);
        continue;
      }
      const isFromMergeBase = comparison?.isFromMergeBase;
      const origin = isFromMergeBase ? await mergeBaseOrigin(comparison, context) : plan.origin;
      opened.push({
        title,
        description,
        hasLock,
        origin,
        ...(await openOrigin(origin, settings, build, comparison !== undefined)),
      });
      if (comparison && !isFromMergeBase) await adviseIfDiverged(comparison, context, build);
    }
    return opened;
  } catch (error) {
    await closeStages(opened);
    throw error;
  }
}

export async function closeStages(stages: readonly OpenStage[]): Promise<void> {
  for (const { tree } of stages) await tree.close?.();
}

/** Adds a stage for each commit of a range to `opened`, which the caller closes also after a failure. */
async function openCommits(
  origin: Origin,
  range: string,
  { selection }: SourceSettings,
  base: SourceContext,
  opened: OpenStage[],
): Promise<void> {
  const context = { ...base, wants: wantsOf(origin, selection) };
  const stages =
    origin.kind === 'local'
      ? await (await import('./git/local-history.js')).openLocalCommits(origin, range, context)
      : await (await import('./remote/remote-history.js')).openRemoteCommits(origin, range, context);
  const trees = stages.map(({ tree }) => onlyTheSource(tree, origin));
  let selector: Selector;
  try {
    // One selector serves all, so a name that any commit has is no glob in the others.
    selector = selectorFor(trees, selection, origin.kind === 'local' ? origin.root : undefined);
  } catch (error) {
    await trees[0]?.close?.();
    throw error;
  }
  stages.forEach(({ title, description }, position) => {
    const tree = trees[position] as SourceTree;
    opened.push({
      title,
      description,
      isFromCommit: true,
      origin: { ...origin, ref: tree.info.commit },
      tree,
      selector,
    });
  });
}

async function openOrigin(
  origin: Origin,
  settings: SourceSettings,
  build: BuildContext,
  isOldSide: boolean,
): Promise<Pick<OpenStage, 'tree' | 'selector' | 'failure'>> {
  const { selection } = settings;
  const context = sourceContext(settings, build);
  const root = origin.kind === 'local' ? origin.root : undefined;
  if (origin.kind === 'local' && origin.ref === undefined) {
    const exists = (path: string): boolean => existsOnDisk(origin.root, path);
    const selector = new Selector(selection, { root, exists, spell: asGitSpells });
    const request = { selector, usesGitignore: selection.usesGitignore, dependencies: build.dependencies };
    const tree = await openFolder(origin, request, context);
    if (!settings.isDiff || origin.file) return { selector, tree };
    const { asGitSeesIt } = await import('./git/work-tree.js');
    return { selector, tree: await asGitSeesIt(tree, origin.root, build.signal) };
  }
  const wants = wantsOf(origin, selection);
  const { tree, failure } = await openCommitOrDoWithout(origin, settings, {
    ...context,
    wants,
    isDiff: settings.isDiff,
    mayLackPath: isOldSide,
    mayCompareUnwanted: settings.stages.length > 1,
  });
  return { tree, failure, selector: selectorFor([tree], selection, root) };
}

/** Until a commit is listed, a selector cannot tell a glob from a name. This one errs towards keeping files. */
function wantsOf(origin: Origin, selection: Selection): SourceContext['wants'] {
  const selector = new Selector(selection, { root: origin.kind === 'local' ? origin.root : undefined });
  const file = origin.kind === 'local' ? origin.file : undefined;
  return (path, isFolder) => (file === undefined ? !selector.omission(path, isFolder) : path === file);
}

/** A local commit is listed by its folder, also when the source is one file of that. */
function onlyTheSource(tree: SourceTree, origin: Origin): SourceTree {
  if (origin.kind !== 'local') return tree;
  const entries = tree.entries.filter(({ path }) => origin.file === undefined || path === origin.file);
  return { ...tree, info: { ...tree.info, name: origin.name }, entries };
}

async function openCommitOrDoWithout(
  origin: Origin,
  { isOriginOptional, selection }: SourceSettings,
  context: SourceContext,
): Promise<Pick<OpenStage, 'tree' | 'failure'>> {
  if (origin.kind === 'local') {
    const { openCommit } = await import('./git/open-commit.js');
    return { tree: onlyTheSource(await openCommit(origin.root, origin.ref ?? '', context), origin) };
  }
  try {
    const { openRemote } = await import('./remote/open-remote.js');
    return { tree: await openRemote(origin.remote, origin.ref, context) };
  } catch (error) {
    const canDoWithout = isOriginOptional && selection.files.some(({ content }) => content !== undefined);
    if (!canDoWithout || !(error instanceof EmbedacodeError) || OWN_FAULTS.includes(error.code)) throw error;
    const message = `THE REPOSITORY IS MISSING from this snapshot, which holds only the manifest’s own files. ${error.message} ${error.remedy}`;
    context.warn({ code: 'repo-unavailable', message });
    const tree = { info: { name: 'snapshot' }, entries: [], skipped: [], read: () => Promise.resolve([]) };
    return { tree, failure: error };
  }
}

function selectorFor(trees: SourceTree[], selection: Selection, root?: string): Selector {
  const files = new Set<string>();
  for (const { entries } of trees) for (const { path } of entries) files.add(path);
  const paths = new Set([...files].flatMap((path) => ['', ...foldersAbove(path), path]));
  return new Selector(selection, { root, exists: (path) => paths.has(path) });
}

function existsOnDisk(root: string, treePath: string): boolean {
  // Windows would find `a\b`, which is listed as `a/b`. An exclude with that spelling would then match nothing.
  if (process.platform === 'win32' && treePath.includes('\\')) return false;
  try {
    return lstatSync(join(root, treePath), { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
