import type { Content, OutlineEntry } from '../../contract.js';
import { elementsOf, plainText, type RichElement } from '../../../format/documents/rich-text.js';

/** The outline of a document. A heading lies inside the nearest one before it of a higher rank. */
export async function headingsOf({ subject }: Content): Promise<OutlineEntry[]> {
  const openRanks: string[] = [];
  return elementsOf<RichElement>(subject?.file.view.preview).flatMap(({ tag, anchor, children }) => {
    if (!/^h\d$/.test(tag) || !anchor) return [];
    while ((openRanks.at(-1) ?? '') >= tag) openRanks.pop();
    openRanks.push(tag);
    return { label: plainText(children).trim(), depth: openRanks.length - 1, target: { anchor } };
  });
}
