import type { Analyser, FileAnalysis, ProjectContext, ProjectFile } from './analyser.js';
import { ANALYSERS } from './analysers.js';

/** Runs the project analysers on a file. `content` is what the content analysers found, and is not changed. */
export async function analyseInProject(
  file: ProjectFile,
  content: FileAnalysis,
  context: ProjectContext,
  analysers: readonly Analyser[] = ANALYSERS,
): Promise<FileAnalysis> {
  const analysis = { ...content };
  for (const analyser of analysers) {
    if (analyser.scope !== 'project') continue;
    const value = await analyser.analyse(file, analysis, context);
    if (value !== undefined) Object.assign(analysis, { [analyser.field]: value });
  }
  return analysis;
}
