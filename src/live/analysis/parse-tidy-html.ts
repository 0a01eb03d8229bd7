import { BLOCK_TAGS, DROPPED_NAMES, TAG_BY_NAME, VOID_NAMES } from '../../analyse/documents/allow-list.js';
import {
  MAX_DEPTH,
  SETTLED_TEXT,
  sourceElement,
  type SourceElement,
  type SourceNode,
} from '../../analyse/documents/source-tree.js';

export interface TidyHtml {
  nodes: SourceNode[];
  /** False when the HTML needs a browser's rules for mending it. The nodes are then a fair guess. */
  isExact: boolean;
}

/** A comment, a script or a style with its text, or a tag. */
const MARKUP =
  /<!--(?!-?>)[^]*?-->|<(script|style)((?:\s+[\w-]+="[^"]*")*)>([^]*?)<\/\1>|<(\/?)([a-z][\w-]*)((?:\s+[^\s"'<>/=]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?)*)\s*\/?>/gi;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

/** Where each of these may stand. */
const PARENTS = new Map([
  ['li', /^[ou]l$/],
  ['dd', /^dl$/],
  ['dt', /^dl$/],
  ['caption', /^table$/],
  ['thead', /^table$/],
  ['tbody', /^table$/],
  ['tfoot', /^table$/],
  ['tr', /^t(?:head|body|foot)$/],
  ['td', /^tr$/],
  ['th', /^tr$/],
]);
const HOLDS_NO_TEXT = /^t(?:able|head|body|foot|r)$/;
const OTHER_ORDINARY_NAMES = ['picture', 'source', 'video', 'audio', 'font', SETTLED_TEXT];

/** Parses HTML whose tags are all closed in order, as most documents' are, in a thirtieth of parse5's size. */
export function parseTidyHtml(html: string, decodeEntity: (reference: string) => string): TidyHtml {
  const root = sourceElement('');
  const open = [root];
  const parent = (): SourceElement => open.at(-1) ?? root;
  const depthOf = (name: string): number => open.findLastIndex((element) => element.name === name);
  let isExact = true;
  const doubtIf = (condition: boolean): boolean => {
    if (condition) isExact = false;
    return condition;
  };

  const decode = (text: string): string =>
    text.replace(/&(?:#(x[\da-f]+|\d+)|#?\w+);/gi, (typed, number?: string) => {
      if (!number) {
        const decoded = decodeEntity(typed);
        // An unknown name may start with a known one, as `&notit;` does.
        doubtIf(decoded === typed);
        return decoded;
      }
      const point = Number(`0${number}`);
      const isOdd = point < 9 || (point > 0x7e && point < 0xa0) || point > 0x10ffff || point >> 11 === 0x1b;
      return doubtIf(isOdd) ? typed : String.fromCodePoint(point);
    });
  const addText = (text: string): void => {
    const { name, children } = parent();
    doubtIf(/<[!?/a-z]|&#?\w+\b(?!;)/i.test(text) || (HOLDS_NO_TEXT.test(name) && /[^ \t\n]/.test(text)));
    const kept = decode(name === 'pre' && children.length === 0 ? text.replace(/^\n/, '') : text);
    if (kept) children.push(kept);
  };
  const add = (name: string, written = ''): SourceElement => {
    const attributes = new Map<string, string>();
    for (const [, key = '', ...values] of written.matchAll(ATTRIBUTE)) {
      const value = values.join('');
      // In an address, `&copy=1` stays as it is.
      doubtIf(/&#?\w+\b(?![;=])/.test(value));
      if (!attributes.has(key.toLowerCase())) attributes.set(key.toLowerCase(), decode(value));
    }
    const element: SourceElement = { name, attributes, children: [] };
    parent().children.push(element);
    return element;
  };
  const start = (name: string, attributes?: string): void => {
    const tag = TAG_BY_NAME.get(name);
    doubtIf(!tag && !OTHER_ORDINARY_NAMES.includes(name));
    const ended = BLOCK_TAGS.has(tag ?? '') ? 'p' : /^(?:a|r[pt])$/.test(name) ? name : undefined;
    if (ended && doubtIf(depthOf(ended) > 0)) open.length = depthOf(ended);
    if (PARENTS.has(name) && doubtIf(parent().name === name)) open.pop();
    if (name === 'tr' && parent().name === 'table') open.push(add('tbody'));
    const fits = PARENTS.get(name)?.test(parent().name) ?? !HOLDS_NO_TEXT.test(parent().name);
    doubtIf(!fits || /^h\dh\d$/.test(name + parent().name));
    const element = add(name, attributes);
    // Past the depth, a dropped element must still hold its content.
    const isTooDeep =
      doubtIf(open.length >= MAX_DEPTH) && !(DROPPED_NAMES.has(name) && open.length === MAX_DEPTH);
    if (!VOID_NAMES.has(name) && !isTooDeep) open.push(element);
  };
  const end = (name: string): void => {
    if (name === 'table' && parent().name === 'tbody') open.pop();
    doubtIf(parent().name !== name);
    if (depthOf(name) > 0) open.length = depthOf(name);
  };

  let position = 0;
  for (const match of html.matchAll(MARKUP)) {
    const [markup, rawName, rawAttributes, rawText, slash, name, attributes] = match;
    addText(html.slice(position, match.index));
    position = match.index + markup.length;
    if (rawName) add(rawName.toLowerCase(), rawAttributes).children = rawText ? [rawText] : [];
    else if (name && slash) end(name.toLowerCase());
    else if (name) start(name.toLowerCase(), attributes);
  }
  addText(html.slice(position));
  return { nodes: root.children, isExact };
}
