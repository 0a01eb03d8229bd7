import type { Span } from '../../format/snapshot/payload.js';
import { folderOf, foldersAbove, resolvePath } from '../../format/base/tree-path.js';

/** Offsets count in the line. */
export type Link = { span: Span } & ({ url: string } | { file: string });

/** The last group of each is a path that starts at the file's own folder. */
const SCRIPT = /\b(?:from|import|require)\s*\(?\s*(['"`])(\.\.?\/[^'"`\s]+)\1/dg;
const STYLE = /(?:url\(\s*['"]?|@(?:import|use|forward)\s+['"])([^'"()\s]+)/dg;
const MARKUP = /(?<![\w:.])(?:src|href|poster)=['"]?([^'"\s>]+)/dg;
const INCLUDE = /^\s*#\s*(?:include|import)\s*"([^"]+)/dg;
/** The path in any other string may also start at a folder above, where the program runs. */
const STRING = /(['"`])(\.\.?\/[^'"`\s]+)\1/dg;

const PATH_PATTERNS: [languages: RegExp, patterns: RegExp[]][] = [
  [/^(?:javascript|typescript|[jt]sx|flow|coffeescript)$/, [SCRIPT, STRING]],
  [/^(?:css|s[ac]ss|less|stylus)$/, [STYLE]],
  [/^(?:markup|php|django|handlebars|ejs|erb|twig|liquid)$/, [MARKUP, STYLE, SCRIPT, STRING]],
  [/^(?:c|cpp|objectivec|arduino|glsl)$/, [INCLUDE]],
];

const URL_PATTERN = /\bhttps?:\/\/[\w[][^\s'"`<>\\{}|^\x7f-\x9f\u200b-\u206f\u3000-\u303f\uff00-\uffef]*/g;

/**
 * Finds, in one line, the URLs and the relative paths that spell out a file of the snapshot. It tries no
 * endings and no search paths: an import that needs those is linked by the stored symbols, or not at all.
 */
export function findLinks(
  line: string,
  path: string,
  language: string,
  tree: { has(path: string): boolean },
): Link[] {
  const found: Link[] = [];
  const add = (link: Link): void => {
    const [start, end] = link.span;
    if (!found.some(({ span }) => span[0] < end && start < span[1])) found.push(link);
  };
  for (const { 0: text, index } of line.includes('://') ? line.matchAll(URL_PATTERN) : []) {
    const url = trimUrl(text);
    add({ span: [index, index + url.length], url });
  }
  for (const pattern of PATH_PATTERNS.find(([languages]) => languages.test(language))?.[1] ?? []) {
    for (const match of line.matchAll(pattern)) {
      const written = match.at(-1)?.replace(/[?#].*/, '') ?? '';
      const fileFrom = (folder: string): string | undefined => {
        const file = resolvePath(folder, written);
        return file && tree.has(file) ? file : undefined;
      };
      const file = written.startsWith('/') ? undefined : fileFrom(folderOf(path));
      const span = match.indices?.at(-1);
      if (!file || file === path || !span) continue;
      const otherStarts = pattern === STRING ? ['', ...foldersAbove(path)] : [];
      if (otherStarts.every((folder) => (fileFrom(folder) ?? file) === file)) add({ span, file });
    }
  }
  return found;
}

/** Ends a URL before a bracket that it did not open, and before the punctuation of the sentence around it. */
function trimUrl(text: string): string {
  let end = 0;
  for (let depth = 0; end < text.length; end++) {
    if ('(['.includes(text.charAt(end))) depth++;
    else if (')]'.includes(text.charAt(end)) && --depth < 0) break;
  }
  return text.slice(0, end).replace(/(?:[.,;:!?$]|\*\/?)+$/, '');
}
