import { previewKindOf } from '../../analyse/documents/preview-analyser.js';
import type { Highlighter } from '../../analyse/highlight/highlighter.js';
import type { Caps } from '../../format/payload.js';
import { folderOf } from '../../format/tree-path.js';
import type { RunContext } from '../base/build-context.js';
import { pluginFailure } from '../base/call-hook.js';
import type { Version } from '../read/join-stages.js';
import { runJob, type Job, type JobResult } from './run-job.js';
import type { Task, WorkerPool } from './worker-pool.js';

/** Highlights and previews each listed text file, doing equal work once. */
export async function highlightVersions(
  versions: readonly Version[],
  { caps, highlighter, pool }: { caps: Partial<Caps>; highlighter: Highlighter; pool: WorkerPool },
  run: RunContext,
): Promise<Map<Version, JobResult>> {
  const keys = new Map<Version, string>();
  const tasks = new Map<string, Task>();
  const hasPluginGrammars = highlighter.custom.length > 1;
  for (const version of versions) {
    const { path, bytes, hash, encoding, language, isListed } = version;
    if (!encoding || !isListed) continue;
    const kind = previewKindOf(path, language);
    const job: Job = { bytes, encoding, language, caps, preview: kind && { kind, folder: folderOf(path) } };
    const key = `highlight ${hash} ${JSON.stringify({ ...job, bytes: undefined })}`;
    keys.set(version, key);
    if (run.memo.peek(key)) continue;
    const custom = highlighter.customLanguage(language);
    const runHere = async (): Promise<JobResult> => {
      const result = await runJob(job, highlighter);
      const failure = result.failures.find(({ code }) => code === 'highlight-failed');
      if (custom && failure) throw pluginFailure(custom.plugin, 'languages', path, failure.cause);
      return result;
    };
    tasks.set(key, { job, runHere, needsMainThread: hasPluginGrammars && Boolean(custom ?? kind) });
  }

  const results = await pool.run([...tasks.values()], run);
  [...tasks.keys()].forEach((key, position) => run.memo.keep(key, results[position]));

  return new Map(
    [...keys].map(([version, key]) => {
      const { path } = version;
      const result = run.memo.peek(key) as JobResult;
      for (const { code, loss, cause } of result.failures) {
        run.warn({ code, path, message: `${path} is shown without ${loss}: ${cause}.` });
      }
      if (result.plain.includes('cap')) run.notice('max-highlight-chars', path);
      if (result.plain.includes('long-lines')) run.notice('long-lines', path);
      return [version, result];
    }),
  );
}
