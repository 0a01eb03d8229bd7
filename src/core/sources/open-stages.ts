import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { EmbedacodeError, type ErrorCode } from '../../format/errors.js';
import { foldersAbove } from '../../format/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import type { Origin } from '../config/resolve-origin.js';
import type { Selection } from '../config/selection.js';
import type { Settings } from '../config/settings.js';
import { openFolder } from './folder/open-folder.js';
import { Selector } from './selector.js';
import { sourceContext, type SourceContext, type SourceTree } from './source-tree.js';

/** One stage's source, with the selector that knows its paths. */
export interface OpenStage {
  title: string;
  origin: Origin;
  tree: SourceTree;
  selector: Selector;
  /** Set when the repository could not be had, and the tree is empty for that reason. */
  failure?: EmbedacodeError;
}

export type SourceSettings = Pick<Settings, 'stages' | 'selection' | 'isOriginOptional' | 'isOffline'>;

/** Failures that are no outage, so that the manifest's own files must not stand in for the repository. */
const OWN_FAULTS: ErrorCode[] = ['aborted', 'bad-option', 'limit-exceeded'];

/** Lists the source of each stage. The caller must pass the result to `closeStages`. */
export async function openStages(settings: SourceSettings, build: BuildContext): Promise<OpenStage[]> {
  const opened: OpenStage[] = [];
  try {
    for (const { title, origin } of settings.stages) {
      opened.push({ title, origin, ...(await openOrigin(origin, settings, build)) });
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

async function openOrigin(
  origin: Origin,
  settings: SourceSettings,
  build: BuildContext,
): Promise<Pick<OpenStage, 'tree' | 'selector' | 'failure'>> {
  const { selection } = settings;
  const context = sourceContext(settings, build);
  const root = origin.kind === 'local' ? origin.root : undefined;
  if (origin.kind === 'local' && origin.ref === undefined) {
    const exists = (path: string): boolean => existsOnDisk(join(origin.root, path));
    const selector = new Selector(selection, { root, exists });
    const request = { selector, usesGitignore: selection.usesGitignore, dependencies: build.dependencies };
    return { selector, tree: await openFolder(origin, request, context) };
  }
  // Until the commit is listed, a selector cannot tell a glob from a name. This one errs towards keeping files.
  const earlySelector = new Selector(selection, { root });
  const isOneFile = origin.kind === 'local' && origin.file !== undefined;
  const wants = (path: string, isFolder?: boolean): boolean =>
    isOneFile ? path === origin.file : !earlySelector.omission(path, isFolder);
  const { tree, failure } = await openCommitOrDoWithout(origin, settings, { ...context, wants });
  return { tree, failure, selector: selectorFor(tree, selection, root) };
}

async function openCommitOrDoWithout(
  origin: Origin,
  { isOriginOptional, selection }: SourceSettings,
  context: SourceContext,
): Promise<Pick<OpenStage, 'tree' | 'failure'>> {
  if (origin.kind === 'local') {
    const { openCommit } = await import('./git/open-commit.js');
    const tree = await openCommit(origin.root, origin.ref ?? '', context);
    const info = { ...tree.info, name: origin.name };
    const entries = tree.entries.filter(({ path }) => origin.file === undefined || path === origin.file);
    return { tree: { ...tree, info, entries } };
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

function selectorFor({ entries }: SourceTree, selection: Selection, root?: string): Selector {
  const paths = new Set(entries.flatMap(({ path }) => ['', ...foldersAbove(path), path]));
  return new Selector(selection, { root, exists: (path) => paths.has(path) });
}

function existsOnDisk(diskPath: string): boolean {
  try {
    return lstatSync(diskPath, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
