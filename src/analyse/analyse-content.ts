import { EmbedacodeError, messageOf } from '../format/base/errors.js';
import { shownText } from '../format/text/shown-text.js';
import type { Analyser, AnalysisTools, ContentFile, FileAnalysis, NamedFile } from './analyser.js';
import { ANALYSERS } from './analysers.js';
import type { AnalysisWarning } from './base/warning.js';

/** What the content analysers made of one file. It is plain data, so it can be cached or sent to a thread. */
export interface ContentResult {
  analysis: FileAnalysis;
  failures: AnalysisFailure[];
}

/** It names no path, because equal files share one result. */
export interface AnalysisFailure {
  code: AnalysisWarning['code'];
  loss: string;
  cause: string;
}

type AnyContentAnalyser = Extract<Analyser, { scope: 'content' }>;

/** Runs the content analysers on a text file, each within its time budget. */
export async function analyseContent(
  file: Omit<ContentFile, 'shownText'>,
  tools: AnalysisTools,
  analysers: readonly Analyser[] = ANALYSERS,
): Promise<ContentResult> {
  const contentFile: ContentFile = { ...file, shownText: shownText(file.text, file.caps).text };
  const result: ContentResult = { analysis: {}, failures: [] };
  for (const analyser of analysersFor(file, analysers)) {
    try {
      const outcome = await runAnalyser(analyser, contentFile, result.analysis, tools);
      if (outcome) Object.assign(result.analysis, { [analyser.field]: outcome.value });
      else addFailure(result, analyser, 'it took too long', 'time-budget');
    } catch (error) {
      // The user must mend such a fault, as in a plugin, so it stops the build.
      if (error instanceof EmbedacodeError) throw error;
      addFailure(result, analyser, messageOf(error));
    }
  }
  return result;
}

/** Files with the same text, the same caps and the same key have the same `ContentResult`. */
export function contentKey(file: NamedFile, analysers: readonly Analyser[] = ANALYSERS): string {
  const parts = analysersFor(file, analysers).map((analyser) => [analyser.field, analyser.pathKey?.(file)]);
  return JSON.stringify([file.language, ...parts]);
}

/** The result for a file whose analysis never finished, as when its thread died. */
export function lostContent(file: NamedFile, cause: string, analysers: readonly Analyser[]): ContentResult {
  const result: ContentResult = { analysis: {}, failures: [] };
  for (const analyser of analysersFor(file, analysers)) addFailure(result, analyser, cause);
  return result;
}

export function failureWarning(path: string, { code, loss, cause }: AnalysisFailure): AnalysisWarning {
  return { code, path, message: `${path} is shown without ${loss}: ${cause}.` };
}

/** Interrupted work may have spoilt what `prepare` made, such as a parser, so each try has its own. */
async function runAnalyser(
  analyser: AnyContentAnalyser,
  file: ContentFile,
  earlier: FileAnalysis,
  tools: AnalysisTools,
): Promise<{ value: unknown } | undefined> {
  for (let restarts = 0; ; restarts++) {
    const work = await analyser.prepare(file, tools);
    let calls = 0;
    const runOnce = (): unknown => (++calls === 1 ? work.run(earlier) : undefined);
    const outcome = tools.host.withinBudget(work.characters, runOnce, restarts);
    if (calls <= 1) return outcome;
  }
}

function analysersFor(file: NamedFile, analysers: readonly Analyser[]): AnyContentAnalyser[] {
  return analysers
    .filter((analyser) => analyser.scope === 'content')
    .filter((analyser) => analyser.appliesTo(file));
}

function addFailure(
  result: ContentResult,
  { field, failure }: AnyContentAnalyser,
  cause: string,
  code = failure.code,
): void {
  if (failure.fallback) Object.assign(result.analysis, { [field]: failure.fallback });
  result.failures.push({ code, loss: failure.loss, cause });
}
