import type { MarkdownIt, StateBlock, StateCore, Token } from 'markdown-it';
import type { RichElement } from '../../format/documents/rich-text.js';
import { TEXT_DIRECTIVE } from '../../format/places/parse-place.js';
import { createGitHubParser, parseMarkdown } from '../documents/parse-markdown.js';
import { colonContainer, indentedContainer, lineOf } from './containers.js';
import { NAME_PREFIX, type Include } from './guide-draft.js';
import {
  readAnywhere,
  readBlock,
  readFenceInfo,
  readInText,
  withoutSnippetBlocks,
  type ReadInclude,
} from './includes.js';

const PARSER = createGuideParser();
// The first parse fills the parser's tables of rules, which a time budget must not interrupt.
parseChapter('text');

/** Parses GitHub's flavour, with what guides add to it. A listing's text is its position among the includes. */
export function parseChapter(markdown: string): { tokens: Token[]; includes: Include[] } {
  const includes: Include[] = [];
  return { tokens: parseMarkdown(withoutSnippetBlocks(markdown), { includes }, true, PARSER), includes };
}

function createGuideParser(): MarkdownIt {
  const parser = createGitHubParser();
  const interrupting = { alt: ['paragraph', 'reference', 'blockquote', 'list'] };
  parser.block.ruler.before('fence', 'include', includeRule, interrupting);
  parser.block.ruler.before('fence', 'colon-container', colonContainer, interrupting);
  parser.block.ruler.before('fence', 'indented-container', indentedContainer, interrupting);
  parser.core.ruler.after('block', 'listings', findListings);
  parser.core.ruler.after('block', 'heading-ids', takeHeadingIds);
  parser.core.ruler.push('bracketed-names', linkBracketedNames);
  const standard = parser.helpers.parseLinkDestination;
  parser.helpers.parseLinkDestination = (text, start, end) =>
    lenientDestination(text.slice(start, Math.min(end, start + 2_000)), start) ?? standard(text, start, end);
  return parser;
}

function listingToken(state: StateBlock | StateCore, include: ReadInclude, line: number): Token {
  const position = (state.env.includes as Include[]).push({ ...include, line: line + 1 }) - 1;
  const token = new state.Token('made', '', 0);
  token.meta = { tag: 'figure', role: 'pointer', children: [String(position)] } satisfies RichElement;
  return token;
}

function includeRule(state: StateBlock, line: number, _end: number, isSilent: boolean): boolean {
  const include = readBlock(lineOf(state, line));
  if (!include || isSilent) return include !== undefined;
  state.tokens.push(listingToken(state, include, line));
  state.line = line + 1;
  return true;
}

/**
 * Replaces a fence that names a file, and splits a block of code or HTML at each line that includes one. An include
 * among other words stays as it is, and its listing follows.
 */
function findListings(state: StateCore): void {
  let start = 0;
  let following: Token[] = [];
  state.tokens = state.tokens.flatMap((token) => {
    start = token.map?.[0] ?? start;
    if (token.type === 'inline')
      following = readInText(token.content).map((each) => listingToken(state, each, start));
    else if (following.length > 0 && token.nesting < 0) return [token, ...following.splice(0)];
    if (!['fence', 'code_block', 'html_block'].includes(token.type)) return token;
    if (token.type === 'html_block' && token.content.trimStart().startsWith('<!--')) return token;
    const named = readFenceInfo(token.info);
    const quote = /\squoted\s*$/.test(token.info) ? token.content : undefined;
    if (named) return listingToken(state, { ...named, quote }, start);
    if (!/\{\{\s*#|-8<-/.test(token.content)) return token;

    const parts: Token[] = [];
    let code: string[] = [];
    const endCode = (): void => {
      // mdBook and MkDocs have escapes for a line that only shows the syntax.
      const content = code.join('\n').replace(/\\(?=\{\{\s*#)|(?<=^\s*);(?=-+8<-)/gm, '');
      if (content.trim())
        parts.push(Object.assign(new state.Token(token.type, 'code', 0), token, { content }));
      code = [];
    };
    for (const [offset, line] of token.content.split('\n').entries()) {
      const whole = readAnywhere(line);
      if (!whole) code.push(line);
      for (const include of whole ? [whole] : readInText(line)) {
        endCode();
        parts.push(listingToken(state, include, start + offset + Number(token.type === 'fence')));
      }
    }
    endCode();
    return parts;
  });
}

/** `## Title {#id}`. */
function takeHeadingIds({ tokens }: StateCore): void {
  for (const [position, token] of tokens.entries()) {
    const inline = tokens[position + 1];
    const id = token.type === 'heading_open' && /\{:? ?#([\w-]+) ?\}$/.exec(inline?.content ?? '');
    if (!id || !inline) continue;
    token.attrSet('id', id[1] ?? '');
    inline.content = inline.content.slice(0, id.index).trimEnd();
  }
}

/** Makes a link of a name in code quotes and brackets, as rustdoc does. */
function linkBracketedNames(state: StateCore): void {
  for (const block of state.tokens) {
    let linkDepth = 0;
    block.children &&= block.children.flatMap((token, at, siblings) => {
      if (token.tag === 'a') linkDepth += token.nesting;
      const [before, after] = [siblings[at - 1], siblings[at + 1]];
      const isName =
        token.type === 'code_inline' &&
        /^[\p{L}_$#~][\p{L}\p{N}_$.:#>\\~-]*(?:[!?]|\(\))?$/u.test(token.content);
      if (!isName || linkDepth > 0 || before?.type !== 'text' || after?.type !== 'text') return token;
      // `items[`i`]` is no link, and neither are brackets that the author escaped.
      const isBracketed =
        /(?<![\p{Ll}\p{Lu}\d\]])\[$/u.test(before.content.slice(-2)) && after.content.startsWith(']');
      if (!isBracketed || block.content.includes(`\\[\`${token.content}\``)) return token;
      before.content = before.content.slice(0, -1);
      after.content = after.content.slice(1);
      const open = new state.Token('link_open', 'a', 1);
      open.attrSet('href', NAME_PREFIX + encodeURIComponent(token.content));
      return [open, token, new state.Token('link_close', 'a', -1)];
    });
  }
}

/** Reads two addresses that Markdown would not: a text with spaces, and a Windows path such as `..\..\a.py`. */
function lenientDestination(rest: string, start: number): { ok: true; pos: number; str: string } | undefined {
  const [word = ''] = /^[^\s<)]*/.exec(rest) ?? [];
  if (/^[a-z][a-z\d+.-]*:/i.test(word)) return undefined;
  const isWindowsPath = /^[^/#]*\\(?![()])[^/#]*(?:#|$)/.test(word);
  if (!isWindowsPath && !word.includes(TEXT_DIRECTIVE)) return undefined;
  const balanced = word.includes(TEXT_DIRECTIVE) ? /^(?:[^()\n]|\([^()\n]*\))*/.exec(rest)?.[0] : word;
  const address = (balanced ?? '').replace(/\s+"[^"]*"\s*$/, '').trimEnd();
  return { ok: true, pos: start + address.length, str: address };
}
