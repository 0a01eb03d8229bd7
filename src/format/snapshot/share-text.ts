import { joinLines } from '../documents/notebook.js';
import type { Span } from './payload.js';
import type { RichElement, RichText } from '../documents/rich-text.js';
import { svgToBase64 } from '../base/svg-to-base64.js';

/** Rich text in which a string may be given as its span in the file, so that it is not stored twice. */
export type SharedText = (string | Span | SharedElement)[];

export interface SharedElement extends Omit<RichElement, 'children'> {
  children?: SharedText;
  /** The rest of `image.data`. */
  imageTail?: Span;
  /** In place of `image`: the start of its URL, and where its base64 lies, broken into lines. */
  imageLines?: [head: string, ...Span];
  /** In place of `image`: where the JSON value lies that holds its SVG. */
  imageSvg?: Span;
}

/** A shorter string deflates to less than its span would. */
const SHORTEST_SHARED = 24;
/** How far from the last string the next is looked for. Bounding it keeps the search linear. */
const SEARCH_WINDOW = { least: 2_000, most: 64_000 };
/** Shorter than any line of wrapped base64. */
const IMAGE_START_LENGTH = 56;

const SVG_HEAD = 'data:image/svg+xml;base64,';

/** Replaces each long string and each image of a preview that the file's text holds too with its span in that text. */
export function shareText(nodes: RichText, text: string): SharedText {
  let cursor = 0;
  let window = SEARCH_WINDOW.least;
  const find = (part: string): Span | undefined => {
    if (part.length < SHORTEST_SHARED) return undefined;
    const at = text.slice(cursor, cursor + part.length + window).indexOf(part);
    window = at < 0 ? Math.min(window * 2, SEARCH_WINDOW.most) : SEARCH_WINDOW.least;
    if (at < 0) return undefined;
    cursor += at + part.length;
    return [cursor - part.length, cursor];
  };

  let svgSpans: Map<string, Span> | undefined;
  let lastImageEnd = 0;
  const shareImage = (node: RichElement, data: string): SharedElement => {
    const head = data.slice(0, data.indexOf(',') + 1);
    const base64 = data.slice(head.length);
    if (base64.length < IMAGE_START_LENGTH) return node;
    const imageSvg = head === SVG_HEAD ? (svgSpans ??= findSvgValues(text)).get(base64) : undefined;
    const span = imageSvg ?? findBase64(base64, text, lastImageEnd) ?? findBase64(base64, text, 0);
    if (!span) return node;
    cursor = lastImageEnd = span[1];
    if (imageSvg) return { ...node, image: undefined, imageSvg };
    if (span[1] - span[0] === base64.length) return { ...node, image: { data: head }, imageTail: span };
    return { ...node, image: undefined, imageLines: [head, ...span] };
  };

  const share = (children: RichText): SharedText =>
    children.map((node) => {
      if (typeof node === 'string') return find(node) ?? node;
      if (node.children) return { ...node, children: share(node.children) };
      return node.image && 'data' in node.image ? shareImage(node, node.image.data) : node;
    });
  return share(nodes);
}

/** Undoes `shareText`. */
export function restoreText(nodes: SharedText, text: string): RichText {
  return nodes.map((node) => {
    if (typeof node === 'string') return node;
    if (Array.isArray(node)) return text.slice(...node);
    const { children, imageTail, imageLines, imageSvg, ...element } = node;
    if (imageTail && element.image && 'data' in element.image) {
      element.image = { data: element.image.data + text.slice(...imageTail) };
    } else if (imageLines) {
      const [head, start, end] = imageLines;
      element.image = { data: head + text.slice(start, end).replace(/\\[nr]|[^\w+/=]/g, '') };
    } else if (imageSvg) element.image = { data: SVG_HEAD + svgBase64(text, imageSvg) };
    return children ? { ...element, children: restoreText(children, text) } : element;
  });
}

/** Finds base64 that may be broken by line ends, be they real or those of JSON strings. */
function findBase64(base64: string, text: string, from: number): Span | undefined {
  const start = base64.slice(0, IMAGE_START_LENGTH);
  const nextLine = /(?:\\[nr]|[\s",])*([\w+/=]+)/y;
  for (let at = text.indexOf(start, from); at >= 0; at = text.indexOf(start, at + 1)) {
    nextLine.lastIndex = at;
    let matched = 0;
    for (
      let line = nextLine.exec(text)?.[1];
      line && base64.startsWith(line, matched);
      line = nextLine.exec(text)?.[1]
    ) {
      matched += line.length;
      if (matched === base64.length) return [at, nextLine.lastIndex];
    }
  }
  return undefined;
}

/** The span of each SVG output in a notebook's JSON, by its base64. */
function findSvgValues(text: string): Map<string, Span> {
  const spans = new Map<string, Span>();
  for (const key of text.matchAll(/[{,]\s*"(?:image\\?\/svg\+xml|svg)"\s*:\s*(?=["[])/g)) {
    const start = key.index + key[0].length;
    const span: Span = [start, endOfStrings(text, start)];
    try {
      spans.set(svgBase64(text, span), span);
    } catch {
      // The key stands in Markdown, or has a value of another shape.
    }
  }
  return spans;
}

/** Where a JSON string, or a list of strings, ends. */
function endOfStrings(text: string, start: number): number {
  const signs = /\\.|["\]]/g;
  signs.lastIndex = start;
  let isInString = false;
  for (let sign = signs.exec(text); sign; sign = signs.exec(text)) {
    if (sign[0] === '"') isInString = !isInString;
    if (!isInString && (sign[0] === ']' || text[start] === '"')) return signs.lastIndex;
  }
  return text.length;
}

function svgBase64(text: string, span: Span): string {
  return svgToBase64(joinLines(JSON.parse(text.slice(...span))));
}
