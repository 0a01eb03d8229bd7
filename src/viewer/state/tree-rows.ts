import type { TreeNode } from '../../format/file-tree.js';
import { parseLineRange } from '../../format/lines.js';
import type { LineRange } from '../../format/payload.js';
import { matchPaths } from '../find/match-paths.js';
import type { StageFile } from './stage-files.js';

export interface TreeRow {
  node: TreeNode<StageFile>;
  /** From 1. */
  level: number;
  /** From 0, among its siblings. */
  position: number;
  siblings: number;
  /** Under a filter: the offsets in the path of the letters that matched. */
  letters?: number[];
}

/** The rows that show, from top to bottom. */
export function expandedRows(
  nodes: TreeNode<StageFile>[],
  expanded: ReadonlySet<string>,
  level = 1,
): TreeRow[] {
  return nodes.flatMap((node, position) => {
    const row = { node, level, position, siblings: nodes.length };
    return node.children && expanded.has(node.path)
      ? [row, ...expandedRows(node.children, expanded, level + 1)]
      : row;
  });
}

/** A flat list of the files that match a name, best first. */
export function matchingRows(files: readonly StageFile[], name: string): TreeRow[] {
  return matchPaths(files, name).map(({ file, letters }, position, matches) => ({
    node: { name: file.path, path: file.path, file },
    level: 1,
    position,
    siblings: matches.length,
    letters,
  }));
}

/** Reads "Go to file": `name`, `name:10-20`, or `:10-20` for the open file. */
export function parseFilter(filter: string): { name: string; lines?: LineRange } {
  const [, name = '', lines = ''] = /^(.*?)(?::([\d-]*))?$/s.exec(filter.trim()) ?? [];
  return { name, lines: parseLineRange(lines) };
}
