/** As many as Linux follows before it reports a loop. */
const MAX_LINKS = 40;

/**
 * The file or folder that a link ends at, following links on the way as a file system would.
 * Undefined when it dangles, loops or leaves the repository.
 */
export function resolveLink(
  path: string,
  files: ReadonlyMap<string, { linkText?: string }>,
  folders: ReadonlySet<string>,
): string | undefined {
  const reached: string[] = [];
  const ahead = path.split('/');
  let links = 0;
  for (let name = ahead.shift(); name !== undefined; name = ahead.shift()) {
    if (name === '' || name === '.') continue;
    if (name === '..') {
      if (reached.pop() === undefined) return undefined;
      continue;
    }
    const here = [...reached, name].join('/');
    const linkText = files.get(here)?.linkText;
    if (linkText !== undefined) {
      if (linkText === '' || linkText.startsWith('/') || ++links > MAX_LINKS) return undefined;
      ahead.unshift(...linkText.split('/'));
    } else if (folders.has(here) || (files.has(here) && ahead.length === 0)) reached.push(name);
    else return undefined;
  }
  return reached.join('/');
}
