import { foldersAbove } from '../../format/base/tree-path.js';
import type { PlaceStage } from '../base/place-file.js';

const foldersByStage = new WeakMap<PlaceStage, Set<string>>();

export function foldersOf(stage: PlaceStage): Set<string> {
  if (!foldersByStage.has(stage))
    foldersByStage.set(stage, new Set([...stage.files.keys()].flatMap(foldersAbove)));
  return foldersByStage.get(stage) as Set<string>;
}

/** Whether a stage has a file or a folder. Every stage has the root. */
export function hasPath(stage: PlaceStage | undefined, path: string): boolean {
  return stage !== undefined && (path === '' || stage.files.has(path) || foldersOf(stage).has(path));
}

/** The stage, from 0, that a title or a number from 1 names. A title wins. */
export function stageNamed(name: string | number, stages: readonly { title: string }[]): number | undefined {
  const byTitle = stages.findIndex(({ title }) => title === name);
  const stage = byTitle >= 0 ? byTitle : Number(name) - 1;
  return stages[stage] && stage;
}
