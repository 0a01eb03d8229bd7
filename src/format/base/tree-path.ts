/** A tree path is relative, parts at `/`, and has no empty, `.` or `..` segment. */
export function isTreePath(path: string): boolean {
  return (
    !path.includes('\0') && path.split('/').every((name) => name !== '' && name !== '.' && name !== '..')
  );
}

/** False for a name that could leave the tree when unpacked. Windows also parts a path at a backslash. */
export function isSafePath(path: string): boolean {
  return isTreePath(path) && !/^([a-z]:[/\\]|\\)|(^|[/\\])\.\.([/\\]|$)/i.test(path);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** `''` for a file in the root. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** The folders above a path, outermost first, without the root. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let at = path.indexOf('/'); at >= 0; at = path.indexOf('/', at + 1)) folders.push(path.slice(0, at));
  return folders;
}

/** In lower case, without its dot. */
export function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}

/** Follows `relative` from a folder; a leading `/` starts at the root. Undefined when it leaves the tree. */
export function resolvePath(folder: string, relative: string): string | undefined {
  const names = relative.startsWith('/') || folder === '' ? [] : folder.split('/');
  for (const name of relative.split('/')) {
    if (name === '..') {
      if (names.pop() === undefined) return undefined;
    } else if (name !== '' && name !== '.') names.push(name);
  }
  return names.join('/');
}

/** The tree path that an author means by `./src/a.ts` or `src\a.ts`. One that leaves the tree stays as typed. */
export function fromTypedPath(typed: string): string {
  return resolvePath('', typed.replaceAll('\\', '/')) ?? typed;
}

/** Orders by UTF-16 unit, which no locale can change. */
export function comparePaths(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function shallowestFirst(paths: string[]): string[] {
  const withDepths = paths.map((path) => ({ path, depth: path.split('/').length }));
  return withDepths.sort((a, b) => a.depth - b.depth).map(({ path }) => path);
}

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
