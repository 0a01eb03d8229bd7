import type { Token } from 'markdown-it';
import type { AnalysisHost } from '../base/host.js';
import { hasShortcode } from './emoji.js';
import { splitAtFormulas } from './maths/find-formula.js';
import { fenceLanguage, parseMarkdown } from './parse-markdown.js';
import type { Libraries } from './preview-context.js';

export type Need = 'html' | 'maths' | 'diagrams' | 'emoji';

/** Most texts have none of these, and need not be parsed to tell. */
const HINT = /[<$]|\\begin|\\\\[([]|math|mermaid|:[\w+-]+:/i;

/**
 * Loads the libraries that these Markdown texts use, and no others. Rendering is synchronous, so
 * that it can be stopped, and cannot load them itself.
 */
export async function loadLibraries(
  markdowns: readonly string[],
  { documentLibraries, withinBudget }: AnalysisHost,
  otherNeeds: Iterable<Need> = [],
): Promise<Libraries> {
  const needs = new Set(otherNeeds);
  const hinted = markdowns.filter((text) => HINT.test(text));
  // A text that runs out of time here will do so again when it is rendered, which reports it.
  withinBudget(hinted.join('').length, () => {
    for (const text of hinted) addNeeds(parseMarkdown(text, {}), needs);
  });
  return {
    html: needs.has('html') ? (await import('./html-library.js')).htmlLibrary() : undefined,
    createTypesetter: needs.has('maths') ? await documentLibraries?.maths?.() : undefined,
    drawDiagram: needs.has('diagrams') ? await documentLibraries?.diagrams?.() : undefined,
    emoji: needs.has('emoji') ? await documentLibraries?.emoji?.() : undefined,
  };
}

/** Laying out a diagram of 40 boxes takes about a second, and a busy machine can need ten times that. */
const CHARACTERS_PER_DIAGRAM = 1_000_000;
const MAX_BUDGETED_DIAGRAMS = 4;

/** How many characters to add to a text's own, for its time budget. */
export function extraBudget(text: string): number {
  const diagramCount = text.match(/[`~{.] ?mermaid/gi)?.length ?? 0;
  return Math.min(diagramCount, MAX_BUDGETED_DIAGRAMS) * CHARACTERS_PER_DIAGRAM;
}

/** What a piece of HTML needs, since its text may hold formulas and shortcodes. */
export function needsOfHtml(html: string): Need[] {
  const needs: Need[] = ['html'];
  const texts = html.replace(/<(script|style)\b[^]*?(?:<\/\1|$)/gi, '<').split(/<[^<>]*>/);
  if (texts.some((text) => splitAtFormulas(text).length > 1)) needs.push('maths');
  if (texts.some(hasShortcode)) needs.push('emoji');
  return needs;
}

function addNeeds(tokens: Token[], needs: Set<Need>): void {
  for (const { type, content, info, children } of tokens) {
    const language = type === 'fence' ? fenceLanguage(info)?.toLowerCase() : undefined;
    if (type === 'formula' || language === 'math') needs.add('maths');
    else if (language === 'mermaid') needs.add('diagrams');
    else if (type === 'text' && hasShortcode(content)) needs.add('emoji');
    else if (type.startsWith('html_')) for (const need of needsOfHtml(content)) needs.add(need);
    else if (children) addNeeds(children, needs);
  }
}
