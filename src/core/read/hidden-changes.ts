import type { HiddenChange } from '../../format/snapshot/payload.js';
import { textOf, type DescribedFile } from './describe-file.js';
import { codeUnitsOf } from './exercises/code-units.js';

/** How two versions of a file differ beyond the words on their lines. Undefined for not at all. */
export function hiddenChanges(before: DescribedFile, after: DescribedFile): HiddenChange[] | undefined {
  const found: HiddenChange[] = [];
  const compareFlag = (
    kind: 'newline' | 'executable' | 'bom',
    has: (file: DescribedFile) => boolean | undefined,
  ): void => {
    const [was, is] = [has(before), has(after)];
    if (was !== undefined && is !== undefined && was !== is) found.push({ kind, isAdded: is });
  };
  compareFlag('executable', ({ isExecutable }) => isExecutable);
  if (before.linkTarget !== after.linkTarget)
    found.push({ kind: 'link', before: before.linkTarget ?? '–', after: after.linkTarget ?? '–' });
  if (before.encoding && after.encoding && before.hash !== after.hash) {
    compareFlag('newline', (file) => (textOf(file) || undefined)?.endsWith('\n'));
    compareFlag(
      'bom',
      ({ bytes: [first, second, third] }) =>
        (first === 0xef && second === 0xbb && third === 0xbf) || (first ?? 0) + (second ?? 0) === 0xfe + 0xff,
    );
    if (before.encoding !== after.encoding)
      found.push({ kind: 'encoding', before: before.encoding, after: after.encoding });
    const [old = [], now = []] = [before, after].map(linesOf);
    const ends = otherEnds(old, now);
    if (ends) found.push({ kind: 'lineEnds', ...ends });
  }
  return found.length > 0 ? found : undefined;
}

const END_NAMES: Record<string, string> = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };

/** Each with its line end, of which the first and second groups are the text and that end. */
function linesOf({ bytes, encoding = '' }: DescribedFile): RegExpExecArray[] {
  return [...codeUnitsOf(bytes, encoding).text.matchAll(/([^\r\n]*)(\r\n?|\n)/gy)];
}

function endsOf(lines: RegExpExecArray[]): string {
  return [...new Set(lines.map(([, , end = '']) => END_NAMES[end]))].sort().join(' + ');
}

const MOST_LINES_NAMED = 5;

/** In a file of mixed ends, single lines may have changed their own, and are then named. */
function otherEnds(
  old: RegExpExecArray[],
  now: RegExpExecArray[],
): { before: string; after: string } | undefined {
  if (old.length === 0 || now.length === 0) return undefined;
  if (endsOf(old) !== endsOf(now)) return { before: endsOf(old), after: endsOf(now) };
  const isSameText = old.length === now.length && old.every(([, text], at) => text === now[at]?.[1]);
  const byText = new Map(old.map((line) => [line[1], line]));
  const wholes = new Set(old.map(([whole]) => whole));
  const changed = now.flatMap((line, at) => {
    const earlier = isSameText ? old[at] : !wholes.has(line[0]) && byText.get(line[1]);
    return earlier && earlier[0] !== line[0] ? { number: at + 1, before: earlier, after: line } : [];
  });
  const list = (side: 'before' | 'after'): string =>
    changed
      .slice(0, MOST_LINES_NAMED)
      .map((each) => `L${each.number} ${endsOf([each[side]])}`)
      .join(', ') + (changed.length > MOST_LINES_NAMED ? ', …' : '');
  return changed.length > 0 ? { before: list('before'), after: list('after') } : undefined;
}
