import type { Grammar, Token, TokenStream } from 'prismjs';
import { forEachRun, nestStyle, RunBuilder, type TokenRuns } from '../../format/text/token-runs.js';
import type { Prism } from '../base/host.js';
import { respell } from './grammar-fixes/respell.js';

/** Highlights code that sits inside other text. Undefined when `languageName` has no grammar. */
export type HighlightSnippet = (code: string, languageName: string) => TokenRuns | undefined;

/** Gives a text the classes that `Prism.highlight` would, with our grammar fixes, and without making HTML. */
export function tokenize(
  text: string,
  prism: Prism,
  language: string,
  highlightFence?: HighlightSnippet,
): TokenRuns {
  // PHP, JSX and the templating languages do part of their work in these two hooks.
  const env = {
    code: respell(text, language),
    grammar: prism.languages[language] as Grammar,
    language,
    tokens: [] as TokenStream,
  };
  prism.hooks.run('before-tokenize', env);
  env.tokens = prism.tokenize(env.code, env.grammar);
  prism.hooks.run('after-tokenize', env);

  const builder = new RunBuilder();
  const walk = (stream: TokenStream, node: StyleNode): void => {
    if (typeof stream === 'string') {
      node.id ??= builder.idOf(node.style);
      builder.add(node.id, stream.length);
      return;
    }
    if (Array.isArray(stream)) {
      for (const item of stream) walk(item, node);
      return;
    }
    const inner = childOf(node, stream);
    // Prism colours Markdown's fences only while it writes HTML, which we never ask it to.
    const fence = stream.type === 'code-block' && highlightFence && fenceTokens(stream, highlightFence);
    if (!fence) return walk(stream.content, inner);
    forEachRun(fence, (style, start, end) =>
      builder.add(builder.idOf(nestStyle(inner.style, style)), end - start),
    );
  };
  walk(env.tokens, { style: '' });
  return builder.tokens;
}

/** Styles form a tree, so that each style's name is built once, and not again for every token. */
interface StyleNode {
  style: string;
  id?: number;
  children?: Map<string, StyleNode>;
}

function childOf(parent: StyleNode, { type, alias }: Token): StyleNode {
  const classes = alias ? `${type} ${typeof alias === 'string' ? alias : alias.join(' ')}`.trimEnd() : type;
  parent.children ??= new Map();
  let child = parent.children.get(classes);
  if (!child) {
    child = { style: nestStyle(parent.style, classes) };
    parent.children.set(classes, child);
  }
  return child;
}

function fenceTokens({ alias, content }: Token, highlight: HighlightSnippet): TokenRuns | undefined {
  const name = [alias ?? []].flat().find((name) => name.startsWith('language-'));
  return name && typeof content === 'string' ? highlight(content, name.slice('language-'.length)) : undefined;
}
