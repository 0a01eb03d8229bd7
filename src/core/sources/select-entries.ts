import { join } from 'node:path';
import { EmbedacodeError } from '../../format/base/errors.js';
import { comparePaths, foldersAbove } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import { asGitSpells, treePathWithin } from '../base/disk-path.js';
import { LimitTally } from '../base/limits.js';
import type { Skipped } from '../base/report.js';
import { checkNamedPaths } from './check-named-paths.js';
import type { OpenStage } from './open-stages.js';
import type { Omission } from './selector.js';
import type { SourceEntry } from './source-tree.js';
import { isStandardOutput } from './standard-output.js';

/** A stage with the entries that are to be read. */
export interface SelectedStage extends OpenStage {
  entries: SourceEntry[];
  /** Records why a path of this stage stays out. */
  skip(skipped: Skipped): void;
}

/**
 * Chooses each stage's entries by their names and sizes alone, so that a job past the limits is refused
 * before anything is read.
 *
 * @param outputPath Absolute, with links followed.
 */
export function selectEntries(
  stages: OpenStage[],
  outputPath: string | undefined,
  build: BuildContext,
): SelectedStage[] {
  const selected = stages.map((stage, position): SelectedStage => {
    const skip = (skipped: Skipped): void => {
      build.skipped.push(stages.length > 1 ? { ...skipped, stage: position + 1 } : skipped);
    };
    stage.tree.skipped.forEach(skip);
    return { ...stage, skip, entries: choose(stage, outputPath, skip) };
  });
  checkNamedPaths(selected, build);
  // Files of one size may yet differ, so the limits are checked again as the stages are read.
  const tally = new LimitTally();
  for (const { entries } of selected)
    tally.addStage(entries.map(({ path, size }) => ({ path, size, content: size })));
  return selected;
}

function choose(
  { origin, tree, selector }: OpenStage,
  outputPath: string | undefined,
  skip: SelectedStage['skip'],
): SourceEntry[] {
  const isWorkTree = origin.kind === 'local' && origin.ref === undefined;
  const output = isWorkTree && outputPath ? treePathWithin(origin.root, outputPath) : undefined;
  const chosen = new Map<string, SourceEntry>();
  for (const entry of tree.entries) {
    const { path } = entry;
    const isRedirect = isWorkTree && entry.size === 0 && isStandardOutput(join(origin.root, path));
    const omission: Omission | undefined =
      (output !== undefined && path === asGitSpells(output)) || isRedirect
        ? { reason: 'output', rule: isRedirect ? 'standard output' : '--output' }
        : selector.omission(path);
    if (omission) skip({ path, ...omission });
    else if (selector.manifestFiles.get(path)?.content === undefined) chosen.set(path, entry);
  }
  refuseFileAndFolderClash(chosen, selector);
  return [...chosen.values()]
    .map((entry) => (entry.link ? { ...entry, size: chosen.get(entry.link.target ?? '')?.size ?? 0 } : entry))
    .sort((a, b) => comparePaths(a.path, b.path));
}

/** An inline file's path may be a folder of other files, or lie under another file. No disk could hold both. */
function refuseFileAndFolderClash(
  chosen: Map<string, unknown>,
  { manifestFiles }: OpenStage['selector'],
): void {
  const inline = [...manifestFiles].filter(([, file]) => file.content !== undefined);
  if (inline.length === 0) return;
  const files = new Set([...chosen.keys(), ...inline.map(([path]) => path)]);
  const folders = new Set([...files].flatMap(foldersAbove));
  for (const [path, file] of inline) {
    const clash = folders.has(path) ? path : foldersAbove(path).find((folder) => files.has(folder));
    if (clash === undefined) continue;
    throw new EmbedacodeError(
      'bad-manifest',
      `${file.place('path')}: "${clash}" would be both a file and a folder.`,
      {
        remedy: 'Give the inline file another path.',
      },
    );
  }
}
