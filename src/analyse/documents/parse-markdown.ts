// The same parser in one file: it loads in a third of the time that the package's main entry takes.
import createParser from 'markdown-it/browser';
import type { Env, MarkdownIt, Token } from 'markdown-it';
import { autolinkWebAddress } from './autolinks.js';
import { boundOpenBrackets } from './bracket-bound.js';
import { footnoteDefinition, footnoteReference } from './footnotes.js';

const parser = createGitHubParser();

/** Parses GitHub's flavour. Definitions of links and footnotes collect in `env`. */
export function parseMarkdown(text: string, env: Env): Token[] {
  return parser.parse(text, env);
}

export function decodeEntities(text: string): string {
  return text.replace(/&#?\w{1,32};/g, (entity) => parser.utils.unescapeAll(entity));
}

function createGitHubParser(): MarkdownIt {
  const parser = createParser({ html: true });
  // resolveLink judges every address. One that the parser refused would show as Markdown source.
  parser.validateLink = () => true;
  parser.normalizeLink = parser.normalizeLinkText = (address) => address;
  parser.core.ruler.before('inline', 'bound-open-brackets', boundOpenBrackets);
  parser.block.ruler.before('reference', 'footnote', footnoteDefinition, { alt: ['paragraph', 'reference'] });
  parser.inline.ruler.before('link', 'footnote', footnoteReference);
  parser.inline.ruler.after('text', 'web-address', autolinkWebAddress);
  return parser;
}
