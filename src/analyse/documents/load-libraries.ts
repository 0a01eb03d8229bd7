import type { Token } from 'markdown-it';
import type { DrawDiagram } from '../base/document-libraries.js';
import type { AnalysisHost } from '../base/host.js';
import { drawAhead } from './draw-ahead.js';
import { hasShortcode } from './emoji.js';
import { splitAtFormulas } from './maths/find-formula.js';
import { fenceLanguage, parseMarkdown } from './parse-markdown.js';
import type { Libraries, PreviewContext } from './preview-context.js';
import { renderMarkdown } from './render-markdown.js';

export type Need = 'html' | 'maths' | 'diagrams' | 'emoji';

/** Most texts have none of these, and need not be parsed to tell. */
const HINT = /[<$]|\\begin|\\\\[([]|math|mermaid|:[\w+-]+:/i;

/** A notebook is more than its Markdown, and its rendering is budgeted as at most this much. */
const NOTEBOOK_CHARACTERS = 2_000_000;

/**
 * Loads the libraries that these Markdown texts use, and no others. Rendering is synchronous, so
 * that it can be stopped, and cannot load them itself.
 *
 * @param render Renders all that the libraries are for, if that is more than the texts.
 */
export async function loadLibraries(
  markdowns: readonly string[],
  host: AnalysisHost,
  otherNeeds: Iterable<Need> = [],
  render = (context: PreviewContext): unknown => markdowns.map((text) => renderMarkdown(text, context)),
): Promise<Libraries> {
  const { documentLibraries, withinBudget } = host;
  const needs = new Set(otherNeeds);
  const hinted = markdowns.filter((text) => HINT.test(text));
  // A text that runs out of time here will do so again when it is rendered, which reports it.
  withinBudget(hinted.join('').length, () => {
    for (const text of hinted) addNeeds(parseMarkdown(text, {}), needs);
  });
  const htmlParser = needs.has('html') ? await documentLibraries?.html?.() : undefined;
  const html = htmlParser && (await import('./html-library.js')).htmlLibrary(htmlParser);
  const rehearse = (drawDiagram: DrawDiagram): unknown =>
    withinBudget(Math.max(markdowns.join('').length, NOTEBOOK_CHARACTERS), () =>
      render({ folder: '', highlight: () => undefined, libraries: { html, drawDiagram } }),
    );
  return {
    html,
    createTypesetter: needs.has('maths') ? await documentLibraries?.maths?.() : undefined,
    drawDiagram: needs.has('diagrams') ? await drawAhead(host, rehearse) : undefined,
    emoji: needs.has('emoji') ? await documentLibraries?.emoji?.() : undefined,
  };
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
