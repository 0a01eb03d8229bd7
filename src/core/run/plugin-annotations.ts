import type { FileAnalysis, ProjectContext, ProjectFile } from '../../analyse/analyser.js';
import { mergeLineRanges, mergeSpans } from '../../analyse/base/ranges.js';
import { renderProse } from '../../analyse/documents/prose.js';
import { annotateWithProse } from '../../analyse/marks/annotations-analyser.js';
import { highlightedFile } from '../../analyse/marks/highlighted-file.js';
import { withPlacesAsLines } from '../../analyse/marks/place-options.js';
import type { Annotations } from '../../format/snapshot/payload.js';
import { folderOf } from '../../format/base/tree-path.js';
import { callHook } from '../base/call-hook.js';
import type { PluginDigest } from '../base/plugin-digest.js';
import type { Plugin, PluginAnnotations } from '../base/plugin.js';

/** Adds to an analysis what each plugin's `annotateFile` gives. The manifest's description wins over theirs. */
export async function annotateWithPlugins(
  { path, language, content }: ProjectFile,
  analysis: FileAnalysis,
  plugins: readonly Plugin[],
  context: ProjectContext,
  digest: PluginDigest,
): Promise<FileAnalysis> {
  if (!content) return analysis;
  const result = { ...analysis };
  for (const plugin of plugins.filter(({ annotateFile }) => annotateFile)) {
    await callHook(plugin, 'annotateFile', path, async () => {
      const { text } = content;
      const { marks, notes, description, metadata }: PluginAnnotations =
        (await plugin.annotateFile?.({ path, text, language })) ?? {};
      digest.addResult(plugin, path, { marks, notes, description, metadata });

      const file = highlightedFile({ path, text, language }, analysis.colours);
      const place = (): string => `the plugin "${plugin.name}" on ${path}`;
      const fileOptions = await withPlacesAsLines({ path, marks, notes, description, place }, file, context);
      const added = await annotateWithProse(file, { fileOptions, usesNotations: false }, context);
      result.annotations = joinAnnotations(result.annotations ?? {}, added);

      if (fileOptions.description && !analysis.description) {
        result.description = await renderProse(fileOptions.description, folderOf(path), context);
      }
      for (const [label, value] of Object.entries(metadata ?? {})) {
        result.metadata = { ...result.metadata, [label]: String(value) };
      }
    });
  }
  return result;
}

function joinAnnotations(earlier: Annotations, { marks, words, notes, folds }: Annotations): Annotations {
  const joined = { ...earlier };
  if (marks) joined.marks = [...(earlier.marks ?? []), ...marks];
  if (words) joined.words = mergeSpans([...(earlier.words ?? []), ...words]);
  if (notes) joined.notes = [...(earlier.notes ?? []), ...notes].sort((a, b) => a.lines[0] - b.lines[0]);
  if (folds) joined.folds = mergeLineRanges([...(earlier.folds ?? []), ...folds]);
  return joined;
}
