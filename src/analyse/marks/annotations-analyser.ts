import type { Annotations } from '../../format/snapshot/payload.js';
import { folderOf } from '../../format/base/tree-path.js';
import type { ProjectAnalyser, ProjectContext } from '../analyser.js';
import { loadProseRenderer } from '../documents/prose.js';
import { annotateFile, type AnnotateOptions } from './annotate-file.js';
import { highlightedFile, type HighlightedFile } from './highlighted-file.js';
import { hasNotations } from './notations/has-notations.js';

export const annotationsAnalyser: ProjectAnalyser<'annotations'> = {
  scope: 'project',
  field: 'annotations',
  async analyse({ path, language, content, options, isNewest }, { colours }, context) {
    if (!content) return undefined;
    const file = highlightedFile({ path, language, text: content.text }, colours);
    const { usesNotations } = context;
    if (!usesNotations && hasNotations(file)) context.onUnusedNotations(path);
    return annotateWithProse(file, { fileOptions: isNewest ? options : undefined, usesNotations }, context);
  },
};

/** `annotateFile`, with the Markdown renderer loaded only when there are notes. */
export async function annotateWithProse(
  file: HighlightedFile,
  { fileOptions, usesNotations }: Pick<AnnotateOptions, 'fileOptions' | 'usesNotations'>,
  context: ProjectContext,
): Promise<Annotations> {
  const markdowns = fileOptions?.notes?.map(({ text }) => String(text));
  const render = markdowns ? await loadProseRenderer(folderOf(file.path), context, markdowns) : () => [];
  const { warn, host } = context;
  return annotateFile(file, { fileOptions, usesNotations, render, warn, withinBudget: host.withinBudget });
}
