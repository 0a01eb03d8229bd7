import type { Env, Token } from 'markdown-it';
import type { RichRole, RichText } from '../../format/rich-text.js';
import type { Anchors } from './anchors.js';
import { splitAtAddresses } from './autolinks.js';
import { codeBlock } from './code-block.js';
import { footnotesOf } from './footnotes.js';
import { parseMarkdown } from './parse-markdown.js';
import type { PreviewContext } from './preview-context.js';
import { REFERENCE_SCHEME } from './resolve-target.js';
import { scanHtml } from './scan-html.js';
import { TreeBuilder, type Frame } from './tree-builder.js';

/**
 * Renders GitHub's flavour of Markdown as a sanitised tree.
 *
 * @param anchors Shared by the parts of one document, such as the cells of a notebook.
 */
export function renderMarkdown(text: string, context: PreviewContext, anchors?: Anchors): RichText {
  const tree = new TreeBuilder(context, anchors);
  const document: Document = { tree, env: createEnv(context), citedLabels: new Map() };
  addTokens(parseMarkdown(addFrontMatter(text, tree), document.env), document);
  addFootnotes(document);
  return tree.finish();
}

interface Document {
  tree: TreeBuilder;
  env: Env;
  /** The number of each footnote, in the order of first mention. */
  citedLabels: Map<string, number>;
}

/** Tokens that neither open nor close an element. */
const LEAVES: Record<string, (token: Token, document: Document) => void> = {
  inline: (token, document) => addTokens(token.children ?? [], document),
  text: (token, { tree }) => addText(token.content, tree),
  softbreak: (_, { tree }) => tree.text(tree.isInCode ? '\n' : ' '),
  hardbreak: (_, { tree }) => tree.open('br'),
  hr: (_, { tree }) => tree.open('hr'),
  html_block: (token, { tree }) => scanHtml(token.content, tree),
  html_inline: (token, { tree }) => scanHtml(token.content, tree),
  image: (token, { tree }) => tree.open('img', attributesOf(token).set('alt', textOf(token))),
  code_inline: (token, { tree }) => addWrapped(token.content, tree.open('code'), tree),
  code_block: addCode,
  fence: addCode,
  footnote: addFootnoteReference,
};

function addTokens(tokens: Token[], document: Document): void {
  const { tree } = document;
  const frames: (Frame | undefined)[] = [];
  for (const [index, token] of tokens.entries()) {
    // The paragraphs of a tight list are hidden.
    if (token.hidden) continue;
    if (token.nesting === 0) LEAVES[token.type]?.(token, document);
    else if (token.nesting === -1) tree.close(frames.pop());
    else {
      const frame = tree.open(token.tag, attributesOf(token));
      frames.push(frame);
      const role = tokens[index + 1]?.type === 'paragraph_open' && takeRole(token, tokens[index + 2]);
      if (role && frame?.element) frame.element.role = role;
    }
  }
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
  const content = `<input type="checkbox"${box === '[ ]' ? '' : ' checked'}>`;
  inline.children?.unshift({ ...first, type: 'html_inline', content } as Token);
  first.content = first.content.slice(box.length);
  return 'task';
}

function attributesOf(token: Token): Map<string, string> {
  return new Map(
    token.attrs?.map(([name, value]) =>
      // The parser gives the alignment of a table's column as a style.
      name === 'style' ? ['align', String(value).replace('text-align:', '')] : [name, String(value)],
    ),
  );
}

function textOf(token: Token): string {
  return token.children?.map(textOf).join('') ?? (token.type.endsWith('break') ? ' ' : token.content);
}

function addText(text: string, tree: TreeBuilder): void {
  for (const part of splitAtAddresses(text)) {
    const href = part.href && !tree.isInLink && !tree.isInCode ? part.href : undefined;
    addWrapped(part.text, href ? tree.open('a', new Map([['href', href]])) : undefined, tree);
  }
}

function addWrapped(text: string, frame: Frame | undefined, tree: TreeBuilder): void {
  tree.text(text);
  tree.close(frame);
}

function addCode({ content, info }: Token, { tree }: Document): void {
  // Tools put more after the language: `js{1,3}`, `rust,ignore`, `ts:app.ts`, `{r setup}`.
  const language = /^[\s{.]*([^\s{},:]+)/.exec(info)?.[1];
  tree.append(codeBlock(content.replace(/\n$/, ''), language, tree.context.highlight));
}

/** The first line must look like a key or a comment, since `---` is also a rule. */
const FRONT_MATTER = [
  { language: 'yaml', pattern: /^--- *\n((?=(?:#.*\n)*["'\w$][^\n:]*:\s)[^]*?)\n(?:---|\.\.\.) *(?:\n|$)/ },
  { language: 'toml', pattern: /^\+\+\+ *\n([^]*?)\n\+\+\+ *(?:\n|$)/ },
];

/** Returns the text that follows it. */
function addFrontMatter(text: string, tree: TreeBuilder): string {
  for (const { language, pattern } of FRONT_MATTER) {
    const match = pattern.exec(text);
    if (!match) continue;
    tree.append(codeBlock(match[1] ?? '', language, tree.context.highlight));
    return text.slice(match[0].length);
  }
  return text;
}

// No heading's slug holds a colon, so the anchors of footnotes cannot clash with one.
function addFootnoteReference({ content: label }: Token, { tree, citedLabels }: Document): void {
  const isFirst = !citedLabels.has(label);
  if (isFirst) citedLabels.set(label, citedLabels.size + 1);
  const raised = tree.open('sup', new Map(isFirst ? [['id', `fnref:${label}`]] : []));
  tree.open('a', new Map([['href', `#fn:${label.replaceAll('%', '%25')}`]]));
  addWrapped(String(citedLabels.get(label)), raised, tree);
}

function addFootnotes(document: Document): void {
  const { tree, env, citedLabels } = document;
  if (citedLabels.size === 0) return;
  tree.closeAll();
  const list = tree.open('ol');
  if (list?.element) list.element.role = 'footnotes';
  // A footnote may cite another, which this loop then reaches too.
  for (const label of citedLabels.keys()) {
    const item = tree.open('li', new Map([['id', `fn:${label}`]]));
    const tokens = parseMarkdown(footnotesOf(env).get(label) ?? '', env);
    // Its last paragraph stays open, so that the link back to the text goes inside it.
    addTokens(tokens.at(-1)?.type === 'paragraph_close' ? tokens.slice(0, -1) : tokens, document);
    tree.text(' ');
    tree.open('a', new Map([['href', `#fnref:${label.replaceAll('%', '%25')}`]]));
    addWrapped('↩', item, tree);
  }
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
