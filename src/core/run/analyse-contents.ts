import { contentKey, failureWarning, type ContentResult } from '../../analyse/analyse-content.js';
import type { AnalysisTools, FileAnalysis } from '../../analyse/analyser.js';
import { previewKindOf } from '../../analyse/documents/preview-analyser.js';
import { symbolsAnalyser } from '../../analyse/symbols/symbols-analyser.js';
import { isNotebook } from '../../format/documents/notebook.js';
import type { BuildContext } from '../base/build-context.js';
import { pluginFailure } from '../base/call-hook.js';
import { pluginsByLanguage, type Plugin } from '../base/plugin.js';
import type { Settings } from '../config/settings.js';
import type { Version } from '../read/join-stages.js';
import { noticeDocumentGaps } from './document-findings.js';
import { analysersOf, runJob, type Job } from './run-job.js';
import type { Task, WorkerPool } from './worker-pool.js';

/** The content analysis under way. Calling one of these joins in that kind of job, and waits until all are done. */
export type PendingContents = Record<Job['kind'], () => Promise<Map<Version, FileAnalysis>>>;

/** Starts the content analysers on each text file in the tree, the symbols first, doing equal work once. */
export function analyseContents(
  versions: readonly Version[],
  { caps, plugins, hasSymbols }: Pick<Settings, 'caps' | 'plugins' | 'hasSymbols'>,
  { tools, pool }: { tools: AnalysisTools; pool: WorkerPool },
  build: BuildContext,
): PendingContents {
  const pluginByLanguageId = new Map([...pluginsByLanguage(plugins)].map(([{ id }, plugin]) => [id, plugin]));
  const progress = new JobProgress(build);
  const start = (kind: Job['kind'], files: readonly Version[]): PendingContents[typeof kind] => {
    const keys = new Map<Version, string>();
    const tasks = new Map<string, Task>();
    for (const version of files) {
      const { path, linkTarget, bytes, hash, encoding, language, isInTree } = version;
      if (!encoding || !isInTree) continue;
      const key = `${kind} ${hash} ${encoding} ${JSON.stringify(caps)} ${contentKey(version, analysersOf(kind))}`;
      keys.set(version, key);
      if (build.memo.peek(key)) continue;
      const job = { kind, path, linkTarget, bytes, encoding, language, caps };
      const onDone = (result: ContentResult): void => {
        build.memo.keep(key, result);
        progress.finishOne();
      };
      tasks.set(key, { ...createTask(job, tools, pluginByLanguageId), onDone });
    }
    progress.add(tasks.size);
    const finish = pool.start([...tasks.values()], build);

    return async () => {
      await finish();
      const analyses = new Map<Version, FileAnalysis>();
      for (const [version, key] of keys) {
        const result = build.memo.peek(key) as ContentResult;
        reportLosses(version, result, build);
        analyses.set(version, result.analysis);
      }
      return analyses;
    };
  };
  const code = hasSymbols ? versions.filter(symbolsAnalyser.appliesTo) : [];
  return { symbols: start('symbols', code), view: start('view', versions) };
}

/** Reports progress in files, though a file may be more than one job. */
class JobProgress {
  #files = 0;
  #jobs = 0;
  #finishedJobs = 0;
  #reportedFiles = 0;

  constructor(private readonly build: BuildContext) {}

  /** Adds a job for each of so many files. */
  add(files: number): void {
    this.#files = Math.max(this.#files, files);
    this.#jobs += files;
  }

  finishOne(): void {
    const done = Math.floor((++this.#finishedJobs * this.#files) / this.#jobs);
    if (done > this.#reportedFiles) this.build.progress({ phase: 'highlight', done, total: this.#files });
    this.#reportedFiles = done;
  }
}

function createTask(
  job: Job,
  tools: AnalysisTools,
  pluginByLanguageId: Map<string, Plugin>,
): Omit<Task, 'onDone'> {
  const plugin = pluginByLanguageId.get(job.language);
  // A document's code blocks and a patch's hunks may be in any language, so also in a plugin's.
  const holdsOtherLanguages = job.language === 'diff' || previewKindOf(job) !== undefined;
  const mayUsePluginGrammar = pluginByLanguageId.size > 0 && holdsOtherLanguages;
  return {
    job,
    needsMainThread: job.kind === 'view' && (plugin !== undefined || mayUsePluginGrammar),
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
