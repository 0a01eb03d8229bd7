/** From 0 to 1: how much of their folders two paths share. It is 1 only within one folder. */
export function nearness(a: string, b: string): number {
  let shared = 0;
  let at = 0;
  for (; at < a.length && a[at] === b[at]; at++) if (a[at] === '/') shared++;
  const apart = slashesFrom(a, at) + slashesFrom(b, at);
  return (shared + 1) / (shared + 1 + apart);
}

function slashesFrom(path: string, start: number): number {
  let count = 0;
  for (let at = path.indexOf('/', start); at >= 0; at = path.indexOf('/', at + 1)) count++;
  return count;
}
