import GithubSlugger from 'github-slugger';
import type { Named } from '../../format/places/find-named.js';
import { countLines, Lines } from '../../format/text/lines.js';
import { splitFrontMatter } from '../documents/front-matter.js';
import { parseMarkdown, textOfToken } from '../documents/parse-markdown.js';

/** The sections of a Markdown text, by their headings' slugs. Each holds the deeper ones under it. */
export function sections(text: string): Named[] {
  const lines = new Lines(text);
  const { body } = splitFrontMatter(text);
  const skipped = countLines(text.slice(0, text.length - body.length));
  const slugger = new GithubSlugger();
  const tokens = parseMarkdown(body, {});
  const headings = tokens.flatMap(({ type, tag, map }, position) => {
    const inline = tokens[position + 1];
    if (type !== 'heading_open' || !map || !inline) return [];
    return { tag, line: skipped + map[0] + 1, anchor: slugger.slug(textOfToken(inline).trim()) };
  });
  return headings.map(({ tag, line, anchor }, position) => {
    const next = headings.find((other, at) => at > position && other.tag <= tag);
    let last = (next?.line ?? lines.count + 1) - 1;
    while (last > line && lines.textOf(last).trim() === '') last--;
    return { name: anchor, anchor, lines: [line, last] };
  });
}
