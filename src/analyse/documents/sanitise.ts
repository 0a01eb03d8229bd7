import {
  plainText,
  type RichElement,
  type RichRole,
  type RichTag,
  type RichText,
} from '../../format/documents/rich-text.js';
import { allowedAttributes, DROPPED_NAMES, TAG_BY_NAME } from './allow-list.js';
import type { AuthorStyles } from './author-styles.js';
import { codeBlock } from './code-block.js';
import { setDirections } from './directions.js';
import { renderFormula, type Document } from './document.js';
import { renderDrawing, renderImage, renderPicture, renderPlayer, themeOfAddress } from './embedded.js';
import { replaceShortcodes } from './emoji.js';
import { RAW_HTML, textOfRawHtml } from './join-html.js';
import { splitAtFormulas } from './maths/find-formula.js';
import { writtenMathml } from './maths/written-mathml.js';
import { resolveLink } from './resolve-target.js';
import { SETTLED_TEXT, type Attributes, type SourceElement, type SourceNode } from './source-tree.js';
import { tidyTree } from './tidy-tree.js';

/** Makes rich text of a parsed document. Nothing gets in except through the allow-list. */
export function sanitise(nodes: SourceNode[], document: Document): RichText {
  const styles = document.keepsStyles ? document.libraries.html?.readStyles(nodes) : undefined;
  const tree = tidyTree(convertAll(nodes, { document, styles, ancestors: [] }));
  setDirections(tree);
  return tree;
}

interface Scope {
  document: Document;
  styles?: AuthorStyles;
  ancestors: SourceElement[];
  isInLink?: boolean;
  isInCode?: boolean;
  /** An ancestor has a background of the author's, which is the same in both themes. */
  isOnColour?: boolean;
}

/** The boxes of Bootstrap, which Jupyter has styles for. */
const ALERT_BY_CLASS: Record<string, RichRole> = {
  info: 'alert-note',
  success: 'alert-tip',
  warning: 'alert-warning',
  danger: 'alert-caution',
};

function convertAll(nodes: SourceNode[], scope: Scope): RichText {
  return nodes.flatMap((node) =>
    typeof node === 'string' ? convertText(node, scope) : convert(node, scope),
  );
}

function convertText(text: string, { document, isInCode, ancestors }: Scope): RichText {
  const { emoji } = document.libraries;
  if (isInCode) return [text];
  const withEmoji = (piece: string): string => (emoji ? replaceShortcodes(piece, emoji) : piece);
  if (ancestors.at(-1)?.name === SETTLED_TEXT) return [withEmoji(text)];
  return splitAtFormulas(text).flatMap((piece): RichText =>
    typeof piece === 'string' ? [withEmoji(piece)] : renderFormula(piece, document),
  );
}

function convert(source: SourceElement, outer: Scope): RichText {
  const { name, attributes, made } = source;
  const { document, isInLink = false } = outer;
  if (name === RAW_HTML) return [textOfRawHtml(source)];
  if (outer.isInCode && made?.role?.startsWith('maths')) return made.children ?? [];
  if (name === 'math') return [writtenMathml(source)];
  if (name === 'svg' && document.keepsStyles) return renderDrawing(source);
  if (DROPPED_NAMES.has(name) || outer.styles?.isHidden(source)) return [];
  const where = { context: document, isInLink };
  if (name === 'picture') return renderPicture(source, where);
  if (name === 'video' || name === 'audio') return renderPlayer(source, where);
  const anchor = attributes.get('id') || (name === 'a' ? attributes.get('name') : undefined);
  if (anchor) document.anchors.addNamed(anchor);
  const target: RichText = anchor ? [{ tag: 'span', anchor }] : [];
  if (name === 'img')
    return [...target, ...renderImage(outer.styles?.withSize(attributes) ?? attributes, where)];

  const style = outer.styles?.styleOf(source, outer.ancestors, outer.isOnColour);
  const element = made ?? createElement(source, outer) ?? (style || anchor ? { tag: 'span' } : undefined);
  const scope: Scope = {
    ...outer,
    ancestors: [...outer.ancestors, source],
    isInLink: isInLink || element?.link !== undefined,
    isInCode: outer.isInCode || ['code', 'pre', 'kbd', 'samp'].includes(element?.tag ?? ''),
    isOnColour: outer.isOnColour || style?.includes('background-color'),
  };
  const children = convertAll(source.children, scope);
  if (!element) return children;
  if (made) return [made.children ? made : { ...made, children }];
  if (style) element.style = style;
  if (element.tag === 'pre' && isPlainCode(children))
    return [...target, finishPre(source, children, document)];
  if (!/^h\d$/.test(element.tag)) return [{ ...element, ...(anchor && { anchor }), children }];
  // A heading's own anchor is its slug.
  const slug = document.anchors.forHeading(headingText(source).trim().replace(/\n\s*/g, ' '));
  return [{ ...element, ...(slug && { anchor: slug }), children: [...target, ...children] }];
}

/** Undefined for a tag that leaves only its children. */
function createElement({ name, attributes }: SourceElement, scope: Scope): RichElement | undefined {
  const { document } = scope;
  const tag = TAG_BY_NAME.get(name);
  if (!tag || (tag === 'input' && attributes.get('type')?.toLowerCase() !== 'checkbox')) return undefined;
  const alert =
    document.keepsStyles && /\balert-(info|success|warning|danger)\b/.exec(attributes.get('class') ?? '');
  if (alert && tag === 'div') return { tag: 'blockquote', role: ALERT_BY_CLASS[alert[1] ?? ''] };
  const element = withAttributes(tag, name === 'center' ? new Map([['align', 'center']]) : attributes);
  if (tag !== 'a') return element;

  const href = attributes.get('href');
  const link = href === undefined || scope.isInLink ? undefined : resolveLink(href, document);
  if (!link) return undefined;
  document.anchors.addLink(link);
  const theme = themeOfAddress(href ?? '');
  return { ...element, link, ...(theme && { theme }) };
}

function withAttributes(tag: RichTag, attributes: Attributes): RichElement {
  // On `pre`, GitHub takes `lang` for the language of the code.
  const kept = tag === 'pre' ? undefined : allowedAttributes(tag, attributes);
  return kept ? { tag, attributes: kept } : { tag };
}

/** As typed: a slug is made of the shortcodes and the TeX, and not of what they stand for. */
function headingText(node: SourceNode): string {
  if (typeof node === 'string') return node;
  if (DROPPED_NAMES.has(node.name)) return '';
  return node.made?.children ? plainText(node.made.children) : node.children.map(headingText).join('');
}

function isPlainCode(nodes: RichText = []): boolean {
  return nodes.every(
    (node) => typeof node === 'string' || (node.tag === 'code' && isPlainCode(node.children)),
  );
}

/** Makes `<pre><code>` what a fence would be. */
function finishPre(pre: SourceElement, children: RichText, { highlight }: Document): RichElement {
  const languages = [pre, ...pre.children].map((node) => {
    if (typeof node === 'string') return undefined;
    const { attributes } = node;
    return attributes.get('lang') ?? /\blang(?:uage)?-(\S+)/.exec(attributes.get('class') ?? '')?.[1];
  });
  return codeBlock(plainText(children).replace(/^\n|\n$/g, ''), languages.find(Boolean), highlight);
}
