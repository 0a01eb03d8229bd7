import { percentDecode } from '../../format/places/parse-place.js';
import { textOfToken } from '../documents/parse-markdown.js';
import { parseChapter } from './parse-chapter.js';

export interface SummaryEntry {
  /** Relative to the summary. */
  path: string;
  title: string;
  depth: number;
  line: number;
}

/** The chapters that a SUMMARY.md links to, in order. A draft, whose link is empty, is none. */
export function readSummary(markdown: string): SummaryEntry[] {
  const entries: SummaryEntry[] = [];
  let lists = 0;
  for (const { type, nesting, children, map } of parseChapter(markdown).tokens) {
    if (type.includes('_list_')) lists += nesting;
    let entry: SummaryEntry | undefined;
    for (const token of children ?? []) {
      if (token.type === 'link_open') {
        const path = percentDecode(String(token.attrGet('href')).replace(/#.*/s, '')).replaceAll('\\', '/');
        entry = { path, title: '', depth: Math.max(0, lists - 1), line: (map?.[0] ?? 0) + 1 };
        if (/^[^:]*\.(?:md|markdown|mdx)$/i.test(path)) entries.push(entry);
      } else if (token.type === 'link_close') entry = undefined;
      else if (entry) entry.title += textOfToken(token);
    }
  }
  return entries;
}
