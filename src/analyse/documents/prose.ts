import type { RichText } from '../../format/rich-text.js';
import type { AnalysisTools } from '../analyser.js';
import type { AnalysisWarn } from '../base/warning.js';
import type { PreviewContext } from './preview-context.js';

/** Renders one piece of an author's Markdown, such as a description or a note. */
export type RenderProse = (markdown: string) => RichText;

/**
 * Loads the Markdown renderer, which a project with no prose never pays for.
 *
 * @param folder Where relative links start.
 */
export async function loadProseRenderer(
  folder: string,
  { host, highlighter, warn }: AnalysisTools & { warn: AnalysisWarn },
): Promise<RenderProse> {
  const { renderMarkdown } = await import('./render-markdown.js');
  return (markdown) => {
    const context: PreviewContext = { folder, highlight: highlighter.snippets(Infinity) };
    const outcome = host.withinBudget(markdown.length, () => renderMarkdown(markdown, context));
    if (outcome) return outcome.value;
    warn({
      code: 'time-budget',
      message: 'A description or note is shown as typed: rendering it took too long.',
    });
    return [{ tag: 'p', children: [markdown] }];
  };
}
