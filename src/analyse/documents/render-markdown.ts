import type { Env, Token } from 'markdown-it';
import type { RichText } from '../../format/documents/rich-text.js';
import { codeBlock } from './code-block.js';
import { startDocument, type Document } from './document.js';
import { splitFrontMatter } from './front-matter.js';
import { joinHtml, RAW_HTML } from './join-html.js';
import { markdownTree } from './markdown-tree.js';
import { parseMarkdown } from './parse-markdown.js';
import type { PreviewContext } from './preview-context.js';
import { escapeTextTags, holdsHtml } from './prose-tags.js';
import { REFERENCE_SCHEME } from './resolve-target.js';
import { sanitise } from './sanitise.js';
import { findElements } from './source-tree.js';

/** Renders GitHub's flavour of Markdown as a sanitised tree. */
export function renderMarkdown(text: string, context: PreviewContext): RichText {
  const document = startDocument(context);
  const nodes = renderMarkdownInto(text, document);
  document.anchors.mendLinks();
  return nodes;
}

/** Renders Markdown into a document that may hold more, as a notebook does. */
export function renderMarkdownInto(text: string, document: Document): RichText {
  const { language, matter, body } = splitFrontMatter(text);
  const tokens = parseMarkdown(body, createEnv(document), !document.isProse || holdsHtml(body));
  if (document.isProse)
    for (const token of tokens.flatMap((block) => block.children ?? block))
      if (token.type.startsWith('html_')) token.content = escapeTextTags(token.content, body);
  const before = matter === undefined ? [] : [codeBlock(matter, language, document.highlight)];
  return [...before, ...renderTokens(tokens, body, document)];
}

/** @param text The Markdown that the tokens come from. */
export function renderTokens(tokens: Token[], text: string, document: Document): RichText {
  const tree = markdownTree(tokens, text, document);
  const { html } = document.libraries;
  return sanitise(
    html && findElements(tree, RAW_HTML).length > 0 ? joinHtml(tree, html.parse) : tree,
    document,
  );
}

function createEnv({ reference }: PreviewContext): Env {
  if (!reference) return {};
  const references = new Proxy<NonNullable<Env['references']>>(
    {},
    {
      get: (defined, label: string) =>
        defined[label] ?? (reference(label) && { href: REFERENCE_SCHEME + label, title: '' }),
    },
  );
  return { references };
}
