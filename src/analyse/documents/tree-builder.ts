import {
  plainText,
  type RichElement,
  type RichLink,
  type RichTag,
  type RichText,
} from '../../format/rich-text.js';
import {
  allowedAttributes,
  BLOCK_TAGS,
  DROPPED_NAMES,
  TAG_BY_NAME,
  VOID_NAMES,
  type Attributes,
} from './allow-list.js';
import { Anchors } from './anchors.js';
import { codeBlock } from './code-block.js';
import type { PreviewContext } from './preview-context.js';
import { resolveImage, resolveLink } from './resolve-target.js';
import type { HtmlSink } from './scan-html.js';
import { tidyTree } from './tidy-tree.js';

/** Everything that walks the tree recurses. Deeper tags leave only their children. */
const MAX_DEPTH = 48;

/** A tag that is open. */
export interface Frame {
  name: string;
  /** Absent when the tag leaves only its children. */
  element?: RichElement;
  /** Where its content goes. */
  children: RichText;
  isDropped: boolean;
  isMarkdown: boolean;
  /** On a heading: its text so far, without that of images. */
  headingText?: string;
  /** On `pre`: the language that it or its `code` names. */
  language?: string;
}

const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];
const TABLE_PARTS = ['table', 'thead', 'tbody', 'tfoot', 'tr', 'td', 'th'];

/** HTML lets authors omit some closing tags: opening the key closes `ends`, looking no further than `within`. */
const IMPLIED_ENDS = new Map<string, { ends: string[]; within: string[] }>([
  ['a', { ends: ['a'], within: [...BLOCK_TAGS] }],
  ['body', { ends: ['head'], within: [] }],
  ['dd', { ends: ['dt', 'dd'], within: ['dl', 'table'] }],
  ['dt', { ends: ['dt', 'dd'], within: ['dl', 'table'] }],
  ['li', { ends: ['li'], within: ['ul', 'ol', 'table'] }],
  ['tbody', { ends: ['thead', 'tbody'], within: ['table'] }],
  ['td', { ends: ['td', 'th'], within: ['table'] }],
  ['tfoot', { ends: ['thead', 'tbody'], within: ['table'] }],
  ['th', { ends: ['td', 'th'], within: ['table'] }],
  ['tr', { ends: ['tr'], within: ['table'] }],
]);

const NO_ATTRIBUTES: Attributes = new Map();

/**
 * Grows one sanitised tree from Markdown's structure and raw HTML alike, since a README opens a tag in
 * one block and closes it in another. Nothing gets in except through the allow-list.
 */
export class TreeBuilder implements HtmlSink {
  readonly #root: Frame = { name: '', children: [], isDropped: false, isMarkdown: true };
  readonly #stack: Frame[] = [];

  constructor(
    readonly context: PreviewContext,
    readonly anchors = new Anchors(),
  ) {}

  get isInLink(): boolean {
    return this.#stack.some((frame) => frame.element?.link);
  }

  get isInCode(): boolean {
    return this.#stack.some(({ element }) => element?.tag === 'code' || element?.tag === 'pre');
  }

  get #top(): Frame {
    return this.#stack.at(-1) ?? this.#root;
  }

  /** Opens an element of Markdown's, which only `close` ends. */
  open(name: string, attributes = NO_ATTRIBUTES): Frame | undefined {
    return this.#open(name, attributes, true);
  }

  /** Closes a frame and all that is open inside it, unless something else already has. */
  close(frame: Frame | undefined): void {
    const depth = frame ? this.#stack.lastIndexOf(frame) : -1;
    if (depth >= 0) this.#closeFrom(depth);
  }

  openTag(name: string, attributes: Attributes, isSelfClosing: boolean): void {
    const frame = this.#open(name, attributes, false);
    // Browsers ignore the slash, but `<a name="x"/>` and `<iframe/>` are not meant to swallow the page.
    if (isSelfClosing) this.close(frame);
  }

  closeTag(name: string): void {
    if (name === 'br') return this.openTag(name, NO_ATTRIBUTES, true);
    const names = HEADINGS.includes(name) ? HEADINGS : [name];
    // A stray closing tag must not break up the list, quotation or table that it stands in.
    const isBarrier = (frame: Frame): boolean =>
      frame.isMarkdown
        ? frame.name !== 'p' && BLOCK_TAGS.has(frame.name)
        : frame.name === 'table' && !TABLE_PARTS.includes(name);
    this.#closeNearest((frame) => names.includes(frame.name) && !frame.isMarkdown, isBarrier);
  }

  text(text: string): void {
    if (this.#top.isDropped) return;
    this.#top.children.push(text);
    for (const frame of this.#stack) if (frame.headingText !== undefined) frame.headingText += text;
  }

  /** Adds an element of our own making, as it is. */
  append(element: RichElement): void {
    if (BLOCK_TAGS.has(element.tag)) this.#endParagraph();
    this.#top.children.push(element);
  }

  closeAll(): void {
    this.#closeFrom(0);
  }

  finish(): RichText {
    this.closeAll();
    this.anchors.mendLinks();
    return tidyTree(this.#root.children);
  }

  #open(name: string, attributes: Attributes, isMarkdown: boolean): Frame | undefined {
    const tag = TAG_BY_NAME.get(name);
    if (!this.#top.isDropped || name === 'body') this.#closeImplied(name, tag);
    const parent = this.#top;
    const isDropped = parent.isDropped || DROPPED_NAMES.has(name);
    const isVoid = VOID_NAMES.has(name);
    if (!isVoid && this.#stack.length >= MAX_DEPTH && isDropped === parent.isDropped) return undefined;

    const element = tag && !isDropped ? this.#createElement(name, tag, attributes) : undefined;
    if (element) parent.children.push(element);
    if (isVoid) return undefined;
    // A dropped tag collects its content in a list that nothing refers to.
    let children = isDropped ? [] : parent.children;
    if (element) {
      element.children ??= [];
      children = element.children;
    }
    const frame: Frame = { name, element, children, isDropped, isMarkdown };
    if (HEADINGS.includes(name)) frame.headingText = '';
    const block = name === 'code' ? parent : frame;
    if (block.name === 'pre') block.language ??= languageOf(attributes);
    this.#stack.push(frame);
    return frame;
  }

  #createElement(name: string, tag: RichTag, attributes: Attributes): RichElement | undefined {
    if (tag === 'input' && attributes.get('type')?.toLowerCase() !== 'checkbox') return undefined;
    const element = tag === 'img' ? this.#createImage(attributes) : { tag };
    if (!element) return undefined;
    const anchor = attributes.get('id') || (tag === 'a' ? attributes.get('name') : undefined);
    if (anchor) {
      this.anchors.addNamed(anchor);
      // A heading's own anchor is its slug.
      if (HEADINGS.includes(tag)) element.children = [{ tag: 'span', anchor }];
      else element.anchor = anchor;
    }
    if (tag === 'a') {
      const link = this.#linkTo(attributes.get('href'));
      if (!link) return anchor ? { tag: 'span', anchor } : undefined;
      element.link = link;
    }
    const kept = name === 'center' ? { align: 'center' } : allowedAttributes(element.tag, attributes);
    // On `pre`, GitHub takes `lang` for the language of the code.
    if (kept && tag !== 'pre') element.attributes = { ...element.attributes, ...kept };
    return element;
  }

  #createImage(attributes: Attributes): RichElement | undefined {
    const src = attributes.get('src') ?? '';
    // READMEs pair this with a twin for the light theme, and one of the two is enough.
    if (src.endsWith('#gh-dark-mode-only')) return undefined;
    const alt = attributes.get('alt')?.trim() ?? '';
    const image = resolveImage(src, this.context);
    if (image) return { tag: 'img', attributes: { alt }, image };

    const target = resolveLink(src, this.context);
    const url = target && 'url' in target ? target.url : undefined;
    const label = alt || attributes.get('title') || (url ? nameInUrl(url) : '');
    if (url && !this.isInLink) return { tag: 'a', role: 'image-text', link: { url }, children: [label] };
    if (url && label) return { tag: 'span', role: 'image-text', children: [label] };
    this.#top.children.push(label);
    return undefined;
  }

  #linkTo(href: string | undefined): RichLink | undefined {
    const link = href === undefined || this.isInLink ? undefined : resolveLink(href, this.context);
    if (link) this.anchors.addLink(link);
    return link;
  }

  #closeImplied(name: string, tag: RichTag | undefined): void {
    if (tag && BLOCK_TAGS.has(tag)) this.#endParagraph();
    const implied = IMPLIED_ENDS.get(name);
    if (!implied) return;
    this.#closeNearest(
      (frame) => implied.ends.includes(frame.name) && !frame.isMarkdown,
      (frame) => implied.within.includes(frame.name),
    );
  }

  #endParagraph(): void {
    this.#closeNearest(
      (frame) => frame.name === 'p',
      (frame) => frame.isDropped || BLOCK_TAGS.has(frame.name),
    );
  }

  #closeNearest(isWanted: (frame: Frame) => boolean, isBarrier: (frame: Frame) => boolean): void {
    const frame = this.#stack.findLast((frame) => isWanted(frame) || isBarrier(frame));
    if (frame && isWanted(frame)) this.close(frame);
  }

  #closeFrom(depth: number): void {
    for (const { name, element, headingText, language } of this.#stack.splice(depth)) {
      if (!element) continue;
      const anchor = headingText && this.anchors.forHeading(headingText.replace(/\n\s*/g, ''));
      if (anchor) element.anchor = anchor;
      if (name === 'pre') this.#finishPre(element, language);
    }
  }

  /** Makes `<pre><code>` what a fence would be, unless it holds other markup. */
  #finishPre(pre: RichElement, language: string | undefined): void {
    const isPlain = (nodes: RichText = []): boolean =>
      nodes.every((node) => typeof node === 'string' || (node.tag === 'code' && isPlain(node.children)));
    if (!isPlain(pre.children)) return;
    const code = plainText(pre.children).replace(/^\n|\n$/g, '');
    delete pre.children;
    Object.assign(pre, codeBlock(code, language, this.context.highlight));
  }
}

function languageOf(attributes: Attributes): string | undefined {
  return attributes.get('lang') ?? /\blang(?:uage)?-(\S+)/.exec(attributes.get('class') ?? '')?.[1];
}

function nameInUrl(url: string): string {
  return url.split(/[?#]/, 1).join('').split('/').findLast(Boolean) ?? url;
}
