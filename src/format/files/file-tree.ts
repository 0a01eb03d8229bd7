import { baseName, comparePaths, folderOf } from '../base/tree-path.js';

export interface TreeNode<File> {
  name: string;
  path: string;
  /** Set for a file. */
  file?: File;
  /** Set for a folder. */
  children?: TreeNode<File>[];
}

/** The nodes in the root of the tree that these files form, with every folder in order. */
export function buildTree<File extends { path: string }>(files: Iterable<File>): TreeNode<File>[] {
  const sortAll = (nodes: TreeNode<File>[]): TreeNode<File>[] =>
    inFolderOrder(nodes).map((node) =>
      node.children ? { ...node, children: sortAll(node.children) } : node,
    );
  return sortAll(groupByFolder(files));
}

/** The same tree in no order. Sorting is most of the work, and a viewer needs it only for the open folders. */
export function groupByFolder<File extends { path: string }>(files: Iterable<File>): TreeNode<File>[] {
  const root: TreeNode<File>[] = [];
  const folders = new Map([['', root]]);
  const childrenOf = (path: string): TreeNode<File>[] => {
    let children = folders.get(path);
    if (!children) {
      children = [];
      folders.set(path, children);
      childrenOf(folderOf(path)).push({ name: baseName(path), path, children });
    }
    return children;
  };
  for (const file of files) {
    childrenOf(folderOf(file.path)).push({ name: baseName(file.path), path: file.path, file });
  }
  return root;
}

/** Folders first, each kind in natural order. */
export function inFolderOrder<File>(nodes: readonly TreeNode<File>[]): TreeNode<File>[] {
  const keyed = nodes.map((node) => ({ node, key: sortKey(node) }));
  return keyed.sort((a, b) => comparePaths(a.key, b.key)).map(({ node }) => node);
}

/** The files, from the top of the tree to its bottom. */
export function inTreeOrder<File extends { path: string }>(files: Iterable<File>): File[] {
  const flatten = (nodes: TreeNode<File>[]): File[] =>
    nodes.flatMap((node) => (node.file ? [node.file] : flatten(node.children ?? [])));
  return flatten(buildTree(files));
}

/** `a2` before `a10`, `a.ts` before `a-b.ts`, case and accents aside. No locale, so all readers see one order. */
function sortKey({ name: label, children }: TreeNode<unknown>): string {
  // Merged folders keep the place of the outermost.
  const [name = ''] = label.split('/');
  const natural = name
    .toLowerCase()
    .replace(/[^ -~]+/g, (letters) => letters.normalize('NFD').replace(/[\u0300-\u036f]/g, ''))
    .replaceAll('.', '\x01')
    .replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return `${children ? 0 : 1}${natural}\0${name}`;
}
