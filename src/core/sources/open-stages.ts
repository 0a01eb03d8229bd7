import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { foldersAbove } from '../../format/tree-path.js';
import type { RunContext, WatchHooks } from '../base/build-context.js';
import { EmbedacodeError, type ErrorCode } from '../base/errors.js';
import type { Origin } from '../config/resolve-origin.js';
import type { Settings } from '../config/resolve-settings.js';
import type { Selection } from '../config/selection.js';
import { openFolder } from './folder/open-folder.js';
import { Selector } from './selector.js';
import type { SourceContext, SourceTree } from './source-tree.js';

/** One stage's source, with the selector that knows its paths. */
export interface OpenStage {
  title: string;
  origin: Origin;
  tree: SourceTree;
  selector: Selector;
  /** Set when the repository could not be had, and the tree is empty for that reason. */
  failure?: EmbedacodeError;
}

/** Failures that are no outage, so that the manifest's own files must not stand in for the repository. */
const OWN_FAULTS: ErrorCode[] = ['aborted', 'bad-option', 'limit-exceeded'];

/** Lists the source of each stage into `opened`, whose trees the caller closes even if a later one fails. */
export async function openStages(
  settings: Settings,
  opened: OpenStage[],
  run: RunContext,
  watch?: WatchHooks,
): Promise<void> {
  const { selection } = settings;
  for (const { title, origin } of settings.stages) {
    const root = origin.kind === 'local' ? origin.root : undefined;
    if (origin.kind === 'local' && origin.ref === undefined) {
      const selector = new Selector(selection, {
        root,
        exists: (path) => existsOnDisk(join(origin.root, path)),
      });
      const request = { selector, usesGitignore: selection.usesGitignore, dependencies: watch?.dependencies };
      opened.push({
        title,
        origin,
        selector,
        tree: await openFolder(origin, request, sourceContext(settings, run)),
      });
      continue;
    }
    const unlisted = new Selector(selection, { root });
    const isOneFile = origin.kind === 'local' && origin.file !== undefined;
    const wants = (path: string, isFolder?: boolean): boolean =>
      isOneFile ? path === origin.file : !unlisted.omission(path, isFolder);
    const { tree, failure } = await openCommitOrDoWithout(origin, settings, {
      ...sourceContext(settings, run),
      wants,
    });
    opened.push({ title, origin, tree, failure, selector: selectorFor(tree, selection, root) });
  }
}

export function sourceContext({ options }: Settings, { warn, progress, signal }: RunContext): SourceContext {
  return { wants: () => true, warn, progress, signal, isOffline: options.offline ?? false };
}

async function openCommitOrDoWithout(
  origin: Origin,
  { isOriginOptional, selection }: Settings,
  context: SourceContext,
): Promise<Pick<OpenStage, 'tree' | 'failure'>> {
  if (origin.kind === 'local') {
    const tree = await (
      await import('./git/open-commit.js')
    ).openCommit(origin.root, origin.ref ?? '', context);
    const info = { ...tree.info, name: origin.name };
    const entries = tree.entries.filter(({ path }) => origin.file === undefined || path === origin.file);
    return { tree: { ...tree, info, entries } };
  }
  try {
    return {
      tree: await (await import('./remote/open-remote.js')).openRemote(origin.remote, origin.ref, context),
    };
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
