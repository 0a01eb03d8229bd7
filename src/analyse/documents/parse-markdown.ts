// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- A declaration file cannot be imported.
/// <reference path="./plugins.d.ts" />
// The same parser in one file: it loads in a third of the time that the package's main entry takes.
import createParser from 'markdown-it/browser';
import type { Env, MarkdownIt, StateCore, Token } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { autolinkWebAddress } from './autolinks.js';
import { boundOpenBrackets } from './bracket-bound.js';
import { formulaRule, paragraphWithFormula } from './maths/markdown-rules.js';

const GITHUB_PARSER = createGitHubParser();
// The first parse fills the parser's tables of rules, which a time budget must not interrupt.
parseMarkdown('text', {});

/** Parses GitHub's flavour, and Jupyter's formulas. */
export function parseMarkdown(text: string, env: Env, allowsHtml = true, parser = GITHUB_PARSER): Token[] {
  return parser.set({ html: allowsHtml }).parse(text, { ...env, footnotes: { refs: ignoringCase() } });
}

/** Tools put more after the language: `js{1,3}`, `rust,ignore`, `ts:app.ts`, `{r setup}`. */
export function fenceLanguage(info: string): string | undefined {
  return /^[\s{.]*([^\s{},:]+)/.exec(info)?.[1];
}

/** The words of a token, without their markup. */
export function textOfToken({ type, children, content }: Token): string {
  if (type === 'html_inline') return '';
  return children?.map(textOfToken).join('') ?? (type.endsWith('break') ? ' ' : content);
}

export function createGitHubParser(): MarkdownIt {
  const parser = createParser({ html: true });
  // resolveLink judges every address. One that the parser refused would show as Markdown source.
  parser.validateLink = () => true;
  parser.normalizeLink = parser.normalizeLinkText = (address) => address;
  parser.core.ruler.before('inline', 'bound-open-brackets', boundOpenBrackets);
  // GitHub has no `^[inline]` footnotes.
  parser.use(footnotes).disable('footnote_inline');
  parser.core.ruler.before('footnote_tail', 'footnote-labels', lowerFootnoteLabels);
  parser.block.ruler.before('lheading', 'formula', paragraphWithFormula);
  parser.inline.ruler.before('escape', 'formula', formulaRule);
  parser.inline.ruler.after('text', 'web-address', autolinkWebAddress);
  return parser;
}

/** The plugin's table of footnotes by label. On GitHub, `[^Note]` finds `[^note]:`. */
function ignoringCase(): Record<string, number> {
  return new Proxy<Record<string, number>>(
    {},
    {
      get: (table, label: string) => table[label.toLowerCase()],
      set: (table, label: string, value) => Reflect.set(table, label.toLowerCase(), value),
    },
  );
}

function lowerFootnoteLabels({ tokens, env }: StateCore): void {
  const definitions = tokens.filter(({ type }) => type === 'footnote_reference_open').map(({ meta }) => meta);
  const { list = [] } = env.footnotes as { list?: unknown[] };
  for (const footnote of [...definitions, ...list] as { label: string }[])
    footnote.label = footnote.label.toLowerCase();
}
