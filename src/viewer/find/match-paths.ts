import { baseName } from '../../format/base/tree-path.js';

/** A fuzzy match has the query's letters in order, but not together. */
export type PathMatchKind = 'exact' | 'fuzzy';

export interface PathMatch<File> {
  file: File;
  kind: PathMatchKind;
  /** The offsets of the letters that matched. */
  letters: number[];
}

/** Past these, a fuzzy match is chance. */
const MOST_FUZZY_MATCHES = 50;

/** Paths that hold the query come first, those with it in their name ahead; then paths that hold its letters in order. */
export function matchPaths<File extends { path: string }>(
  files: readonly File[],
  query: string,
): PathMatch<File>[] {
  const wanted = fold(query.trim().replaceAll('\\', '/')).replace(/^(?:\.\.?\/)+(?=.)/, '');
  const exact: (PathMatch<File> & { cost: number })[] = [];
  const fuzzy: typeof exact = [];
  for (const file of files) {
    const path = fold(file.path);
    const nameStart = path.length - baseName(path).length;
    const inName = path.indexOf(wanted, nameStart);
    const at = inName < 0 ? path.indexOf(wanted) : inName;
    const tieBreak = path.length / 1_000;
    // A path from a stack trace starts above the snapshot's root. A file's bare name is weak evidence of that.
    if (wanted.endsWith(`/${path}`)) {
      exact.push({
        file,
        kind: 'exact',
        letters: offsets(0, path.length),
        cost: (path.includes('/') || wanted === `/${path}` ? 0 : 2.5) - tieBreak,
      });
      continue;
    }
    if (at >= 0) {
      const rank = path === wanted ? -1 : inName < 0 ? 2 : Number(inName > nameStart);
      exact.push({ file, kind: 'exact', letters: offsets(at, wanted.length), cost: rank + tieBreak });
      continue;
    }
    const letters = lettersInOrder(path, wanted, nameStart) ?? lettersInOrder(path, wanted, 0);
    const gaps = letters?.filter(
      (offset, index) => offset - 1 !== letters[index - 1] && !/[/._ -]/.test(path[offset - 1] ?? '/'),
    );
    if (letters && gaps)
      fuzzy.push({
        file,
        kind: 'fuzzy',
        letters,
        cost: gaps.length + Number((letters[0] ?? 0) < nameStart) + tieBreak,
      });
  }
  const byCost = (matches: typeof exact): typeof exact => matches.sort((a, b) => a.cost - b.cost);
  return [...byCost(exact), ...byCost(fuzzy).slice(0, MOST_FUZZY_MATCHES)];
}

function offsets(start: number, length: number): number[] {
  return Array.from({ length }, (_, index) => start + index);
}

function lettersInOrder(path: string, wanted: string, from: number): number[] | undefined {
  const letters: number[] = [];
  for (const letter of wanted.replaceAll(' ', '').split('')) {
    const at = path.indexOf(letter, from);
    if (at < 0) return undefined;
    letters.push(at);
    from = at + 1;
  }
  return letters;
}

/** Lower case of the same length, so that offsets hold: `İ` would become two characters. */
function fold(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase();
}
