import type { Token } from 'markdown-it';
import type { RichElement, RichRole } from '../../format/documents/rich-text.js';
import { splitAtAddresses } from './autolinks.js';
import { codeBlock } from './code-block.js';
import { renderDiagram, renderFormula, type Document } from './document.js';
import { rawHtml } from './join-html.js';
import type { Formula } from './maths/find-formula.js';
import { fenceLanguage, textOfToken } from './parse-markdown.js';
import {
  madeElement,
  MAX_DEPTH,
  SETTLED_TEXT,
  sourceElement,
  type SourceElement,
  type SourceNode,
} from './source-tree.js';

interface Reading {
  document: Document;
  /** The Markdown of the paragraph, or else of the whole text. */
  surroundings: string;
  /** Set while the tokens are read inside a link or code, where an address is not made a link. */
  isLiteral: boolean;
}

/** Tokens that neither open nor close an element. A `made` one has its element as its `meta`. */
const LEAVES: Record<string, (token: Token, reading: Reading) => SourceNode[]> = {
  text: ({ content }, { isLiteral }) => (isLiteral ? [settled(content)] : linkAddresses(content)),
  softbreak: () => ['\n'],
  hardbreak: () => [sourceElement('br')],
  hr: () => [sourceElement('hr')],
  html_block: ({ content }, { surroundings }) => [rawHtml(content, false, surroundings)],
  html_inline: ({ content }, { surroundings }) => [rawHtml(content, true, surroundings)],
  image: (token) => [sourceElement('img', { ...attributesOf(token), alt: textOfToken(token) })],
  code_inline: ({ content }) => [sourceElement('code', {}, [content])],
  code_block: (token, { document }) => renderFence(token, document).map(madeElement),
  fence: (token, { document }) => renderFence(token, document).map(madeElement),
  formula: ({ meta }, { document }) => renderFormula(meta as unknown as Formula, document).map(madeElement),
  made: ({ meta }) => [madeElement(meta as unknown as RichElement)],
  checkbox: ({ content }) => [sourceElement('input', { type: 'checkbox', ...(content && { checked: '' }) })],
  footnote_ref: (token) => [footnoteReference(footnoteOf(token))],
  footnote_anchor(token) {
    const { label, subId } = footnoteOf(token);
    return subId > 0 ? [] : [' ', sourceElement('a', { href: fragment(`fnref:${label}`) }, ['↩'])];
  },
};

/** Arranges the parser's flat list of tokens as a tree. Raw HTML stays in pieces, for `joinHtml`. */
export function markdownTree(tokens: Token[], text: string, document: Document): SourceNode[] {
  const root: SourceNode[] = [];
  const open: SourceNode[][] = [root];
  let literalDepth = 0;
  const add = (list: Token[], surroundings: string): void => {
    for (const [index, token] of list.entries()) {
      const parent = open.at(-1) ?? root;
      literalDepth = Math.max(0, literalDepth + literalNesting(token));
      // The paragraphs of a tight list are hidden.
      if (token.hidden) continue;
      if (token.type === 'inline') add(token.children ?? [], token.content);
      else if (token.nesting === -1) open.pop();
      else if (token.nesting === 0) {
        const reading = { document, surroundings, isLiteral: literalDepth > 0 };
        for (const node of LEAVES[token.type]?.(token, reading) ?? []) parent.push(node);
      } else if (open.length > MAX_DEPTH) open.push(parent);
      else {
        const element = elementOf(
          token,
          list[index + 1]?.type === 'paragraph_open' ? list[index + 2] : undefined,
        );
        parent.push(element);
        open.push(element.children);
      }
    }
    literalDepth = 0;
  };
  add(tokens, text);
  return root;
}

function literalNesting({ type, tag, nesting, content }: Token): number {
  if (type !== 'html_inline') return tag === 'a' ? nesting : 0;
  const [, slash] = /^<(\/?)(?:a|code|pre|tt)\b(?![^]*\/>$)/i.exec(content) ?? [];
  if (slash === undefined) return 0;
  return slash ? -1 : 1;
}

/** @param firstInline The text of the paragraph that the element starts with. */
function elementOf(token: Token, firstInline: Token | undefined): SourceElement {
  if (token.type === 'made_open') return madeElement(token.meta as unknown as RichElement);
  if (token.type === 'footnote_block_open') return madeElement({ tag: 'ol', role: 'footnotes' });
  if (token.type === 'footnote_open') return sourceElement('li', { id: `fn:${footnoteOf(token).label}` });
  const role = takeRole(token, firstInline);
  if (role) return madeElement({ tag: role === 'task' ? 'li' : 'blockquote', role });
  return sourceElement(token.tag, attributesOf(token));
}

/** Reads the marker with which an alert or a task starts, and takes it out of the text. */
function takeRole(container: Token, inline: Token | undefined): RichRole | undefined {
  const first = inline?.children?.[0];
  if (!inline || first?.type !== 'text') return undefined;
  if (container.type === 'blockquote_open') {
    const kind = /^\[!(note|tip|important|warning|caution)\] *(?:\n|$)/i.exec(inline.content)?.[1];
    if (!kind) return undefined;
    inline.children?.splice(0, 2);
    return `alert-${kind.toLowerCase()}` as RichRole;
  }
  const box = container.type === 'list_item_open' && /^\[[ xX]\](?=\s)/.exec(inline.content)?.[0];
  if (!box || !first.content.startsWith(box)) return undefined;
  inline.children?.unshift({ ...first, type: 'checkbox', content: box.slice(1, -1).trim() } as Token);
  first.content = first.content.slice(box.length);
  return 'task';
}

function attributesOf(token: Token): Record<string, string> {
  return Object.fromEntries(
    (token.attrs ?? []).map(([name, value]) =>
      // The parser gives the alignment of a table's column as a style.
      name === 'style' ? ['align', String(value).replace('text-align:', '')] : [name, String(value)],
    ),
  );
}

function linkAddresses(content: string): SourceNode[] {
  return splitAtAddresses(content).map(({ text, href }) =>
    href ? sourceElement('a', { href }, [text]) : settled(text),
  );
}

function settled(text: string): SourceNode {
  return /[$\\]/.test(text) ? sourceElement(SETTLED_TEXT, {}, [text]) : text;
}

function renderFence({ content, info }: Token, document: Document): RichElement[] {
  const code = content.replace(/\n$/, '');
  const language = fenceLanguage(info);
  if (language?.toLowerCase() === 'mermaid') return renderDiagram(code, document);
  if (language?.toLowerCase() !== 'math' || code.trim() === '')
    return [codeBlock(code, language, document.highlight)];
  const tex = code.replace(/^\s*\$\$([^]*)\$\$\s*$/, '$1');
  return [{ tag: 'p', children: renderFormula({ typed: code, tex, isDisplay: true }, document) }];
}

/** What markdown-it-footnote says of a footnote, or of one mention of it. Both numbers count from 0. */
interface Footnote {
  id: number;
  subId: number;
  label: string;
}

function footnoteOf({ meta }: Token): Footnote {
  const footnote = meta as unknown as Footnote;
  return { ...footnote, label: footnote.label.toLowerCase() };
}

// No heading's slug holds a colon, so the anchors of footnotes cannot clash with one.
function footnoteReference({ id, subId, label }: Footnote): SourceElement {
  const link = sourceElement('a', { href: fragment(`fn:${label}`) }, [String(id + 1)]);
  return sourceElement('sup', subId === 0 ? { id: `fnref:${label}` } : {}, [link]);
}

function fragment(anchor: string): string {
  return `#${anchor.replaceAll('%', '%25')}`;
}
