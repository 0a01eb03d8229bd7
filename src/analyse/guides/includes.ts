import { TEXT_DIRECTIVE } from '../../format/places/parse-place.js';
import type { LineRange } from '../../format/snapshot/payload.js';
import { parseLineRange } from '../../format/text/lines.js';
import type { Include } from './guide-draft.js';

export type ReadInclude = Omit<Include, 'line'>;

const MDBOOK = /^\{\{\s*#(include|rustdoc_include|playground)\s+(.+?)\s*\}\}$/;
const MKDOCS = /^-+8<-+\s+(?:"(.+)"|'(.+)')$/;
const SCISSORS = /^\s*-+8<-+\s*$/;
/** The patterns may take quadratic time, and no path is longer. */
const LONGEST_LINE = 2_000;

/** mdBook and MkDocs replace their lines wherever those stand, also in a fence. */
export function readAnywhere(line: string): ReadInclude | undefined {
  const text = line.length > LONGEST_LINE ? '' : line.trim();
  const [, helper, target] = MDBOOK.exec(text) ?? [];
  if (target) return readMdBook(helper === 'playground' ? target.replace(/\s.*/, '') : target);
  const [, double, single = double] = MKDOCS.exec(text) ?? [];
  return single === undefined ? undefined : readMkDocs(single);
}

/** The includes of mdBook in the middle of a text, which are not escaped or in code quotes. */
export function readInText(text: string): ReadInclude[] {
  const found = text.replace(/`[^`\n]*`/g, '').match(/(?<!\\)\{\{\s*#[^{}\n]{1,999}\}\}/g) ?? [];
  return found.flatMap((each) => readAnywhere(each) ?? []);
}

/** A line that stands among paragraphs. */
export function readBlock(line: string): ReadInclude | undefined {
  const snippet = line.length > LONGEST_LINE ? undefined : /^<<<(?!<)\s*(\S.*)/.exec(line)?.[1];
  if (snippet) return readVitePress(snippet.trim());
  const [, place, first, last] =
    /^<!--\s*@include:\s*([^{}]{1,999}?)(?:\{(\d*),(\d*)\})?\s*-->\s*$/.exec(line) ?? [];
  if (place) return { place, ranges: first === undefined ? undefined : [openRange(first, last)] };
  return readAnywhere(line);
}

/** remark-code-import's `file=`, in what follows a fence's marks. */
export function readFenceInfo(info: string): ReadInclude | undefined {
  // The last choice steps over another key's value.
  const all = info.matchAll(/(?:^|\s)file=(?:"([^"]+)"|'([^']+)'|((?:\\ |\S)+))|="[^"]*"/g);
  const match = [...all].find(([text]) => !text.startsWith('='));
  if (!match) return undefined;
  const [whole, double, single, bare = ''] = match;
  const rest = info.slice(match.index + whole.length);
  // A text may have spaces, so without quotes it runs to the end of the line.
  if (bare.includes(TEXT_DIRECTIVE)) return { place: (bare + rest).replaceAll('\\ ', ' ').trim() };
  const place = double ?? single ?? bare.replaceAll('\\ ', ' ');
  return { place, marked: markedIn(info.slice(0, match.index) + rest) };
}

/** Writes MkDocs' list of files between two lines of scissors as a line for each. Every line keeps its number. */
export function withoutSnippetBlocks(markdown: string): string {
  if (!markdown.includes('-8<-')) return markdown;
  const lines = markdown.split('\n');
  let opening: number | undefined;
  for (const [position, line] of lines.entries()) {
    if (!SCISSORS.test(line)) continue;
    if (opening === undefined) {
      opening = position;
      continue;
    }
    for (let at = opening; at <= position; at++) {
      const [, indent, path] = /^(\s*)([^;\s].*)/.exec(lines[at] ?? '') ?? [];
      lines[at] = path && at > opening && at < position ? `${indent}--8<-- "${path.trim()}"` : '';
    }
    opening = undefined;
  }
  return lines.join('\n');
}

/** `path:anchor`, `path:2` for that line alone, `path:2:10`, `path:2:` or `path::10`. */
function readMdBook(target: string): ReadInclude {
  const [, path, suffix] = /^([^:#]+):(.*)$/.exec(target) ?? [];
  if (path === undefined || suffix === undefined) return { place: target };
  const [numbers, first, last = first] = /^(\d*)(?::(\d*))?$/.exec(suffix) ?? [];
  return numbers === undefined
    ? { place: `${path}#${suffix}` }
    : { place: path, ranges: [openRange(first, last)] };
}

/** `path:section`, `path:3` from that line on, `path::3`, `path:4:6`, or several such ranges with commas. */
function readMkDocs(target: string): ReadInclude {
  const [, path, suffix] = /^([^:#]+):(?!\/\/)(.*)$/.exec(target) ?? [];
  if (path === undefined || suffix === undefined) return { place: target, isFromProject: true };
  if (!/^[\d:,-]*$/.test(suffix)) return { place: `${path}#${suffix}`, isFromProject: true };
  const ranges = suffix.split(',').map((range) => openRange(...range.split(':')));
  return { place: path, ranges, isFromProject: true };
}

/** `path#region{2,4 ts} [title]`, or Slidev's `path#region ts {2,4}`. */
function readVitePress(snippet: string): ReadInclude {
  if (snippet.includes(TEXT_DIRECTIVE)) return { place: snippet };
  const untitled = snippet.replace(/(?<=[\s}]|\.\w+|#[\w-]+)\s*\[[^[\]]*\]$/, '');
  const braces = untitled.search(/\{|$/);
  const place = untitled
    .slice(0, braces)
    .trim()
    .replace(/(?<=[.#][\w-]+)\s+[\w#+-]+$/, '');
  return { place, marked: markedIn(untitled.slice(braces)) };
}

/** The lines of `{2,4-6}`. Of Slidev's `{2|4}`, the first step. */
function markedIn(text: string): LineRange[] | undefined {
  const list = /\{(\d[\d,-]*)/.exec(text)?.[1];
  return list?.split(',').flatMap((part) => {
    const range = parseLineRange(part);
    return range ? [range] : [];
  });
}

function openRange(first?: string, last?: string): LineRange {
  return [Number(first) || 1, Number(last) || Infinity];
}
