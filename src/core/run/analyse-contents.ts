import { contentKey, failureWarning, type ContentResult } from '../../analyse/analyse-content.js';
import type { AnalysisTools, FileAnalysis } from '../../analyse/analyser.js';
import { previewKindOf } from '../../analyse/documents/preview-analyser.js';
import { isNotebook } from '../../format/documents/notebook.js';
import type { BuildContext } from '../base/build-context.js';
import { pluginFailure } from '../base/call-hook.js';
import { pluginsByLanguage, type Plugin } from '../base/plugin.js';
import type { Settings } from '../config/settings.js';
import type { Version } from '../read/join-stages.js';
import { noticeDocumentGaps } from './document-findings.js';
import { analysersWith, runJob, type Job } from './run-job.js';
import type { Task, WorkerPool } from './worker-pool.js';

/** Runs the content analysers on each text file in the tree, on every thread, doing equal work once. */
export async function analyseContents(
  versions: readonly Version[],
  { caps, plugins, hasSymbols }: Pick<Settings, 'caps' | 'plugins' | 'hasSymbols'>,
  { tools, pool }: { tools: AnalysisTools; pool: WorkerPool },
  build: BuildContext,
): Promise<Map<Version, FileAnalysis>> {
  const pluginByLanguageId = new Map([...pluginsByLanguage(plugins)].map(([{ id }, plugin]) => [id, plugin]));
  const keys = new Map<Version, string>();
  const tasks = new Map<string, Task>();
  for (const version of versions) {
    const { path, linkTarget, bytes, hash, encoding, language, isInTree } = version;
    if (!encoding || !isInTree) continue;
    const key = `content ${hash} ${encoding} ${JSON.stringify(caps)} ${contentKey(version, analysersWith(hasSymbols))}`;
    keys.set(version, key);
    if (build.memo.peek(key)) continue;
    tasks.set(
      key,
      createTask(
        { path, linkTarget, bytes, encoding, language, caps, hasSymbols },
        tools,
        pluginByLanguageId,
      ),
    );
  }

  const results = await pool.run([...tasks.values()], build);
  [...tasks.keys()].forEach((key, position) => build.memo.keep(key, results[position]));

  const analyses = new Map<Version, FileAnalysis>();
  for (const [version, key] of keys) {
    const result = build.memo.peek(key) as ContentResult;
    reportLosses(version, result, build);
    analyses.set(version, result.analysis);
  }
  return analyses;
}

function createTask(job: Job, tools: AnalysisTools, pluginByLanguageId: Map<string, Plugin>): Task {
  const plugin = pluginByLanguageId.get(job.language);
  // A document's code blocks and a patch's hunks may be in any language, so also in a plugin's.
  const holdsOtherLanguages = job.language === 'diff' || previewKindOf(job) !== undefined;
  const mayUsePluginGrammar = pluginByLanguageId.size > 0 && holdsOtherLanguages;
  return {
    job,
    needsMainThread: plugin !== undefined || mayUsePluginGrammar,
    async runHere() {
      const result = await runJob(job, tools);
      const failure = result.failures.find(({ code }) => code === 'highlight-failed');
      if (plugin && failure) throw pluginFailure(plugin, 'languages', job.path, failure.cause);
      return result;
    },
  };
}

function reportLosses(version: Version, { analysis, failures }: ContentResult, build: BuildContext): void {
  const { path } = version;
  for (const failure of failures) build.warn(failureWarning(path, failure));
  noticeDocumentGaps(path, analysis.preview, build);
  // A notebook is read as its cells, so what its JSON lacks is no loss.
  if (analysis.preview && isNotebook(version)) return;
  const plain = analysis.colours?.plain ?? [];
  if (plain.includes('cap')) build.notice('max-highlight-chars', path);
  if (plain.includes('long-lines')) build.notice('long-lines', path);
}
