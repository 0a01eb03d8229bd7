import { folderOf, resolvePath } from '../../format/base/tree-path.js';
import type { ChapterFile, GuideDraft, GuideStage } from './guide-draft.js';

/** A path of one stage's tree. It need not exist. */
export interface StagePath {
  stage: number;
  path: string;
}

type Roots = Pick<GuideDraft, 'root' | 'stages'>;

/** Where a path was written. */
export interface Written {
  chapter: ChapterFile;
  stage: number;
  isFromProject?: boolean;
}

/** The absolute paths that a written one may mean, likeliest first. Only a path from a root can mean several. */
export function absolutePaths(
  typed: string,
  { chapter, stage, isFromProject }: Written,
  { root, stages }: Roots,
): string[] {
  const path = typed.replaceAll('\\', '/');
  const fromRoot = /^(?:@|<rootDir>)?\/(.*)/s.exec(path)?.[1];
  const roots = [stages[stage]?.root ?? root, root];
  let folders = [folderOf(chapter.path)];
  if (fromRoot !== undefined) folders = [...roots, ...chapter.toolRoots];
  else if (isFromProject) folders = [...chapter.toolRoots, ...roots, ...folders];
  return [...new Set(folders.flatMap((folder) => resolvePath(folder, fromRoot ?? path) ?? []))];
}

/** A path inside a stage's own folder means that stage, and any other the present one. */
export function inStage(
  absolute: string,
  present: number,
  stages: readonly GuideStage[],
): StagePath | undefined {
  const holding = stages.flatMap(({ root }, stage) => {
    const path = within(root, absolute);
    return path === undefined ? [] : { stage, path };
  });
  const shortest = Math.min(...holding.map(({ path }) => path.length));
  const nearest = holding.filter(({ path }) => path.length === shortest);
  return nearest.find(({ stage }) => stage === present) ?? nearest[0];
}

/** The stage whose own folder holds a chapter. A folder that holds other stages too is not a stage's own. */
export function ownStageOf(absolute: string, stages: readonly GuideStage[]): number | undefined {
  const stage = inStage(absolute, -1, stages)?.stage ?? -1;
  const root = stages[stage]?.root;
  if (root === undefined) return undefined;
  return stages.filter((other) => within(root, other.root) !== undefined).length === 1 ? stage : undefined;
}

/** The part of a path below a folder. */
export function within(folder: string, absolute: string): string | undefined {
  if (folder === '' || absolute === folder) return absolute.slice(folder.length);
  return absolute.startsWith(`${folder}/`) ? absolute.slice(folder.length + 1) : undefined;
}
