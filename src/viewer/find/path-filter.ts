/**
 * Reads "Filter by path", such as `src, *.java !test`. A path passes if it matches any plain term, and none
 * that starts with `!`. A term may match anywhere in the path, but an extension after a star must end it.
 */
export function pathFilter(text: string): (path: string) => boolean {
  const terms = text.replaceAll('\\', '/').match(/[^\s,]+/g) ?? [];
  const wanted = terms.filter((term) => !term.startsWith('!')).map(matcherOf);
  const unwanted = terms.filter((term) => /^!./.test(term)).map((term) => matcherOf(term.slice(1)));
  return (path) => {
    const matches = (matcher: (path: string) => boolean): boolean => matcher(`/${path.toLowerCase()}`);
    return (wanted.length === 0 || wanted.some(matches)) && !unwanted.some(matches);
  };
}

/** It finds the pieces between the stars in order. A regular expression could backtrack for minutes. */
function matcherOf(term: string): (path: string) => boolean {
  const glob = term.toLowerCase().replace(/^\.\//, '/');
  const pieces = glob.split(/\*\*\/|\*/);
  const ending = /\*([^*/]*\.[^*/]+)$/.exec(glob)?.[1] ?? '';
  return (path) => {
    let from = 0;
    for (const piece of pieces) {
      const at = path.indexOf(piece, from);
      if (at < 0) return false;
      from = at + piece.length;
    }
    return path.endsWith(ending);
  };
}
