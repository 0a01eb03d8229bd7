import { inFolderOrder, type TreeNode } from '../../format/files/file-tree.js';
import { parseLineRange } from '../../format/text/lines.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import { foldersAbove } from '../../format/base/tree-path.js';
import { matchPaths, type PathMatchKind } from '../find/match-paths.js';
import type { StageFile } from './stage-files.js';

export interface TreeRow {
  node: TreeNode<StageFile>;
  /** From 1. */
  level: number;
  /** From 0, among its siblings. */
  position: number;
  siblings: number;
  parent?: TreeRow;
  /** Under a filter: the offsets in the path of the letters that matched. */
  letters?: number[];
  match?: PathMatchKind;
}

/** Joins each folder that holds nothing but a folder with that one. The result has the path of the innermost. */
export function mergeFolders<File>(nodes: TreeNode<File>[]): TreeNode<File>[] {
  return nodes.map((node) => {
    if (!node.children) return node;
    const children = mergeFolders(node.children);
    const [only] = children;
    const isMerged = children.length === 1 && only?.children;
    return isMerged ? { ...only, name: `${node.name}/${only.name}` } : { ...node, children };
  });
}

/** The path of the row that stands for a folder, which may be merged with those inside it. */
export function rowPathOf(files: readonly StageFile[], folder: string): string {
  const [first, ...others] = files.map(({ path }) => path).filter((path) => path.startsWith(`${folder}/`));
  const shared = foldersAbove(first ?? '').filter((above) =>
    others.every((path) => path.startsWith(`${above}/`)),
  );
  return shared.at(-1) ?? folder;
}

/** The rows that show, from top to bottom. */
export function expandedRows(
  nodes: TreeNode<StageFile>[],
  expanded: ReadonlySet<string>,
  parent?: TreeRow,
): TreeRow[] {
  return inFolderOrder(nodes).flatMap((node, position) => {
    const row = { node, level: (parent?.level ?? 0) + 1, position, siblings: nodes.length, parent };
    return node.children && expanded.has(node.path)
      ? [row, ...expandedRows(node.children, expanded, row)]
      : row;
  });
}

/** A flat list of the files that match a name, best first. */
export function matchingRows(files: readonly StageFile[], name: string): TreeRow[] {
  return matchPaths(files, name).map(({ file, kind, letters }, position, matches) => ({
    node: { name: file.path, path: file.path, file },
    level: 1,
    position,
    siblings: matches.length,
    letters,
    match: kind,
  }));
}

/**
 * Reads "Go to file": `name`, `name:10-20`, or `:10-20` for the open file.
 * Also `name:10:5`, `name(10,5)` and `name#L10-L20`, as compilers and GitHub write them.
 */
export function parseFilter(filter: string): { name: string; lines?: LineRange } {
  const text = filter.trim();
  const found = /:([\d-]*)(?::\d*){0,2}$|\((\d+),\s*\d+\):?$|#L(\d[\dL-]*)$/.exec(text);
  const lines = found?.slice(1).join('').replaceAll('L', '') ?? '';
  return { name: text.slice(0, found?.index), lines: parseLineRange(lines) };
}
