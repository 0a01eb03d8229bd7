import type { Caps } from '../../format/snapshot/payload.js';
import { plainText, type RichText } from '../../format/documents/rich-text.js';
import { shownText } from '../../format/text/shown-text.js';
import { notice } from './notice.js';

/** Applies the caps to the text of a rendered notebook, and not to its JSON, which is mostly images. */
export function capNotebook(nodes: RichText, caps: Partial<Caps>): RichText {
  const { text, cap } = shownText(plainText(nodes), caps);
  if (!cap) return nodes;
  const cut = notice(cap === 'maxBytes' ? 'noticeMaxBytes' : 'noticeMaxLines', caps[cap]);
  return [cut, ...keepStart(nodes, { characters: text.length })];
}

/** Cuts a tree after `left.characters` characters of text, and counts those down. */
function keepStart(nodes: RichText, left: { characters: number }): RichText {
  return nodes.flatMap((node): RichText => {
    if (left.characters <= 0) return [];
    if (typeof node !== 'string')
      return [node.children ? { ...node, children: keepStart(node.children, left) } : node];
    const kept = node.slice(0, left.characters);
    left.characters -= node.length;
    return [kept];
  });
}
