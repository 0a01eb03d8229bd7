import type { RichText } from '../../format/documents/rich-text.js';
import type { AnalysisTools } from '../analyser.js';
import type { AnalysisWarn } from '../base/warning.js';
import type { PreviewContext } from './preview-context.js';

/** Renders one piece of an author's Markdown, such as a description or a note. */
export type RenderProse = (markdown: string) => RichText;

type ProseTools = AnalysisTools & { warn: AnalysisWarn };

/** @param folder Where relative links start. */
export async function renderProse(markdown: string, folder: string, tools: ProseTools): Promise<RichText> {
  const render = await loadProseRenderer(folder, tools, [markdown]);
  return render(markdown);
}

/**
 * Loads the Markdown renderer, which a project with no prose never pays for.
 *
 * @param folder Where relative links start.
 * @param markdowns The texts that will be rendered, which say what libraries to load.
 */
export async function loadProseRenderer(
  folder: string,
  { host, highlighter, warn }: ProseTools,
  markdowns: readonly string[],
): Promise<RenderProse> {
  const { renderMarkdown } = await import('./render-markdown.js');
  const { loadLibraries } = await import('./load-libraries.js');
  const libraries = await loadLibraries(markdowns, host);
  return (markdown) => {
    const context: PreviewContext = {
      folder,
      libraries,
      isProse: true,
      highlight: highlighter.snippets(Infinity),
    };
    const outcome = host.withinBudget(markdown.length, () => renderMarkdown(markdown, context));
    if (outcome) return outcome.value;
    warn({
      code: 'time-budget',
      message: 'A description or note is shown as typed: rendering it took too long.',
    });
    return [{ tag: 'p', children: [markdown] }];
  };
}
