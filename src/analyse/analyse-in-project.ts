import type { Analyser, FileAnalysis, ProjectContext, ProjectFile } from './analyser.js';
import { ANALYSERS } from './analysers.js';
import { withPlacesAsLines } from './marks/place-options.js';

/** Runs the project analysers on a file. `content` is what the content analysers found, and is not changed. */
export async function analyseInProject(
  written: ProjectFile,
  content: FileAnalysis,
  context: ProjectContext,
  analysers: readonly Analyser[] = ANALYSERS,
): Promise<FileAnalysis> {
  const file = await withLines(written, context);
  const analysis = { ...content };
  for (const analyser of analysers) {
    if (analyser.scope !== 'project') continue;
    const value = await analyser.analyse(file, analysis, context);
    if (value !== undefined) Object.assign(analysis, { [analyser.field]: value });
  }
  return analysis;
}

/** The author's marks mean a file's newest version, so only there are their places looked up. */
async function withLines(file: ProjectFile, context: ProjectContext): Promise<ProjectFile> {
  const { path, language, content, options, isNewest } = file;
  if (!options || !content || !isNewest) return file;
  const placeFile = { path, language, text: content.text };
  return { ...file, options: await withPlacesAsLines(options, placeFile, context) };
}
