import { didYouMean } from '../../format/base/did-you-mean.js';
import { MARK_KINDS, type LineRange, type MarkKind } from '../../format/snapshot/payload.js';
import { readLineRanges, readPattern, syntaxError } from '../base/manifest-syntax.js';

export type ParsedMark =
  | { kind: MarkKind | 'collapse'; ranges: LineRange[] }
  /** `typed` is the pattern or quoted text as the author wrote it. */
  | { kind: 'word'; pattern: RegExp; typed: string };

/** Reads the syntax of a Markdown fence, such as `{1,3-4} ins={5} /word/ "some text"`. */
export function parseMarks(marks: string, place: string): ParsedMark[] {
  return splitMarks(marks, place).map((item) => readItem(item, place));
}

/** One mark, as the groups of `ITEM` have it. `typed` is all of it. */
type Item = Record<string, string | undefined>;

export function splitMarks(marks: string, place: string): Item[] {
  const items: Item[] = [];
  for (let rest = marks.trim(); rest;) {
    const item = ITEM.exec(rest);
    if (!item?.groups)
      throw syntaxError(place, `cannot read the marks from ${JSON.stringify(rest)} on.`, SYNTAX);
    items.push({ ...item.groups, typed: item[0] });
    rest = rest.slice(item[0].length).replace(/^[\s,]+/, '');
  }
  return items;
}

const KIND_BY_NAME = new Map<string, MarkKind | 'collapse'>([
  ...MARK_KINDS.map((kind) => [kind, kind] as const),
  ['collapse', 'collapse'],
  ['hl', 'highlight'],
  ['mark', 'highlight'],
]);

const VALUES = [
  /(?<lines>\{[^{}]*\}|\d[\d,-]*(?<!,))/,
  /(?<pattern>\/(?<source>(?:\\.|\[(?:\\.|[^\\\]])*\]|[^\\/[])+)\/(?<flags>[gimsu]*)(?![\w=]))/,
  /(?<quoted>"(?:\\.|[^\\"])+"|'(?:\\.|[^\\'])+')/,
  // A regex with an unclosed `[` is matched too, so that the error can say what is wrong with the regex.
  /\/(?<broken>[^/]*\[[^/\]]*)\//,
];
const ITEM = new RegExp(`^(?:(?<name>[\\w-]+)=)?(?:${VALUES.map((value) => value.source).join('|')})`);

const SYNTAX = `Write marks as {1,3-4}, KIND={5}, KIND={name}, /pattern/ or "text". The kinds are ${MARK_KINDS.join(', ')} and collapse.`;

function readItem(item: Item, place: string): ParsedMark {
  const { name = 'highlight', lines, pattern, source, flags = '', quoted = '', broken } = item;
  const kind = KIND_BY_NAME.get(name);
  if (!kind)
    throw syntaxError(place, `"${name}" is not a mark.${didYouMean(name, KIND_BY_NAME.keys())}`, SYNTAX);
  if (lines) return { kind, ranges: readLineRanges(lines, place) };
  if (kind !== 'highlight') {
    throw syntaxError(
      place,
      `${name}= takes lines, not text.`,
      `Write ${name}={5}, or drop "${name}=" to mark the text.`,
    );
  }
  const literal = quoted
    .slice(1, -1)
    .replace(/\\(["'\\])/g, '$1')
    .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return {
    kind: 'word',
    pattern: readPattern(source ?? broken ?? literal, flags, place),
    typed: pattern ?? quoted,
  };
}
