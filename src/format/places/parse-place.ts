import type { LineRange } from '../snapshot/payload.js';

/** What the part of a place after `#` asks for. With a name and a text, the text is looked for in what has the name. */
export type Fragment = { lines: LineRange } | { name?: string; text?: TextTarget };

/** As in the web's text fragments: `prefix-,start,end,-suffix`. */
export interface TextTarget {
  prefix?: string;
  start: string;
  end?: string;
  suffix?: string;
}

export const TEXT_DIRECTIVE = ':~:text=';

/** GitHub adds columns to a selection's link, and they are ignored. */
const LINES = /^L([1-9]\d{0,8})(?:C\d+)?(?:(-)(?:L?([1-9]\d{0,8})(?:C\d+)?)?)?$/;

/**
 * Splits `path#fragment`. A file's name may hold a `#` too, so the longest start that is a file wins.
 *
 * @param isFile Without it, the first `#` ends the path.
 */
export function splitPlace(
  written: string,
  isFile: (path: string) => boolean = () => false,
): { path: string; fragment?: string } {
  const ends = [...written.matchAll(/#|$/g)].map(({ index }) => index);
  const end = ends.findLast((at) => isFile(written.slice(0, at))) ?? ends[0] ?? written.length;
  return { path: written.slice(0, end), fragment: written.slice(end + 1) || undefined };
}

/** The last line of `L10-` is `Infinity`. */
export function parseFragment(fragment: string): Fragment {
  const [, first, dash, last] = LINES.exec(fragment) ?? [];
  if (first !== undefined) {
    const ends = [Number(first), Number(last ?? (dash ? Infinity : first))];
    return { lines: [Math.min(...ends), Math.max(...ends)] };
  }
  const directive = fragment.indexOf(TEXT_DIRECTIVE);
  if (directive < 0) return { name: fragment };
  return {
    name: fragment.slice(0, directive) || undefined,
    text: parseText(fragment.slice(directive + TEXT_DIRECTIVE.length)),
  };
}

function parseText(directive: string): TextTarget {
  const terms = directive.split(',');
  const prefix = terms.length > 1 && terms[0]?.endsWith('-') ? terms.shift()?.slice(0, -1) : undefined;
  const suffix = terms.length > 1 && terms.at(-1)?.startsWith('-') ? terms.pop()?.slice(1) : undefined;
  const [start = '', ...rest] = terms;
  const decode = (term?: string): string | undefined => (term ? percentDecode(term) : undefined);
  return {
    prefix: decode(prefix),
    start: percentDecode(start),
    end: decode(rest.join(',')),
    suffix: decode(suffix),
  };
}

export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A name such as `100%.md` is meant as it is written.
    return text;
  }
}
