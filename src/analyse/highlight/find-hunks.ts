import type { Lines } from '../../format/text/lines.js';

/** The lines of a patch that follow one `@@` line. */
export interface PatchHunk {
  first: number;
  last: number;
  oldPath?: string;
  newPath?: string;
}

const HUNK_HEADER = /^@@(?: -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@|(?!@))/;

/** Finds the hunks of a unified diff, and the files that they change. */
export function* findHunks(lines: Lines): Generator<PatchHunk> {
  let paths: Pick<PatchHunk, 'oldPath' | 'newPath'> = {};
  for (let lineNumber = 1; lineNumber <= lines.count; lineNumber++) {
    const line = lines.textOf(lineNumber);
    const header = HUNK_HEADER.exec(line);
    const isFile = isFileHeader(lines, lineNumber);
    if (isFile) {
      const oldPath = pathIn(line);
      lineNumber++;
      const newPath = pathIn(lines.textOf(lineNumber));
      // `diff -u app.c.orig app.c` and `diff -u app.c app.c.new` both change C.
      const shared = nameWithoutSuffix(oldPath, newPath);
      paths = { oldPath: shared || oldPath || newPath, newPath: shared || newPath || oldPath };
    } else if (line.startsWith('diff ')) {
      const path = pathIn(`+++ ${line.slice(line.lastIndexOf(' ') + 1)}`);
      paths = { oldPath: path, newPath: path };
    }
    // A patch written by hand may have no `@@` line.
    if (!header && !(isFile && /^[-+ ]/.test(lines.textOf(lineNumber + 1)))) continue;
    const counts = header?.[0].endsWith(' @@') ? [header[1] ?? 1, header[2] ?? 1].map(Number) : [];
    const last = lastLineOf(lines, lineNumber + 1, counts);
    if (last > lineNumber) yield { first: lineNumber + 1, last, ...paths };
    lineNumber = last;
  }
}

/**
 * Only the counts tell a removed `-- comment` from the header of the next file. They are often wrong in
 * a patch that was edited, so lines that can be nothing else belong to the hunk regardless.
 */
function lastLineOf(lines: Lines, first: number, [oldCount = 0, newCount = 0]: number[]): number {
  let lineNumber = first;
  for (; lineNumber <= lines.count; lineNumber++) {
    const line = lines.textOf(lineNumber);
    if (line.startsWith('\\')) continue;
    // Mailers strip the space from an empty line of context.
    const sign = line.charAt(0) || ' ';
    if (!'-+ '.includes(sign)) break;
    const isCounted = (sign === '+' || oldCount > 0) && (sign === '-' || newCount > 0);
    if (!isCounted && (line === '' || line === '-- ' || line === '--')) break;
    if (isFileHeader(lines, lineNumber)) {
      const endsHunk = oldCount === 1 && newCount === 1;
      if (!isCounted || (!endsHunk && lines.textOf(lineNumber + 2).startsWith('@@'))) break;
    }
    if (sign !== '+') oldCount--;
    if (sign !== '-') newCount--;
  }
  return lineNumber - 1;
}

/** The shorter of two paths, when the other only adds a suffix to it. */
function nameWithoutSuffix(a: string | undefined, b: string | undefined): string | undefined {
  if (!a || !b) return undefined;
  if (b.startsWith(a)) return a;
  return a.startsWith(b) ? b : undefined;
}

function isFileHeader(lines: Lines, lineNumber: number): boolean {
  return lines.textOf(lineNumber).startsWith('--- ') && lines.textOf(lineNumber + 1).startsWith('+++ ');
}

/** The path in a `---` or `+++` line, without its date, git's quotes and `a/`, or a backup's suffix. */
function pathIn(line: string): string | undefined {
  const path = line
    .slice('--- '.length)
    .replace(/(?:\t| \d{4}-\d\d-\d\d ).*/, '')
    .trim()
    .replace(/^"|"$/g, '')
    .replace(/^[ab]\/|(?:\.orig|~)$/g, '');
  return path === '/dev/null' ? undefined : path;
}
