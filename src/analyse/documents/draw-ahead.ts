import type { DrawDiagram } from '../base/document-libraries.js';
import type { AnalysisHost } from '../base/host.js';

/**
 * Draws a document's diagrams before it is rendered, and gives a `DrawDiagram` that only looks them up. A layout
 * is asynchronous, so it runs outside the time budget and is bounded by its size.
 *
 * @param rehearse Renders the document, which shows what diagrams it has.
 */
export async function drawAhead(
  host: AnalysisHost,
  rehearse: (noteDiagram: DrawDiagram) => void,
): Promise<DrawDiagram | undefined> {
  const draw = await host.documentLibraries?.diagrams?.();
  if (!draw) return undefined;
  const sources = new Set<string>();
  rehearse((source) => {
    sources.add(source);
    return 'not-understood';
  });
  const drawn = new Map<string, ReturnType<DrawDiagram>>();
  for (const source of sources) {
    await host.yieldToEventLoop?.();
    drawn.set(source, await draw(source));
  }
  return (source) => drawn.get(source) ?? 'too-large';
}
