import type { DefaultTreeAdapterTypes } from 'parse5';
import type { HtmlParser } from '../base/document-libraries.js';
import { DROPPED_NAMES } from './allow-list.js';
import { MAX_DEPTH, type SourceNode } from './source-tree.js';

type HtmlNode = DefaultTreeAdapterTypes.ChildNode;

/** Parses HTML as a browser would. */
export function parseHtml(html: string, parser: HtmlParser): SourceNode[] {
  return convert(parser.parseFragment(html).childNodes, 0, parser);
}

function convert(nodes: HtmlNode[], depth: number, parser: HtmlParser): SourceNode[] {
  if (depth >= MAX_DEPTH) return [textOf(nodes)];
  return nodes.flatMap((node): SourceNode[] => {
    if ('value' in node) return [node.value];
    if (!('tagName' in node)) return [];
    const attributes = new Map(node.attrs.map(({ name, value }) => [name, value]));
    const element = { name: node.tagName, attributes, children: convert(node.childNodes, depth + 1, parser) };
    return [node.tagName === 'svg' ? { ...element, markup: () => parser.serializeOuter(node) } : element];
  });
}

/** It does not recurse, since the tree may be of any depth. */
function textOf(nodes: HtmlNode[]): string {
  let text = '';
  const waiting = nodes.toReversed();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if ('value' in node) text += node.value;
    else if ('tagName' in node && !DROPPED_NAMES.has(node.tagName))
      for (const child of node.childNodes.toReversed()) waiting.push(child);
  }
  return text;
}
