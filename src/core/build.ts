import { formatBytes } from '../format/format-bytes.js';
import { baseName } from '../format/tree-path.js';
import type { SnapshotOptions } from './config/options.js';
import { sourceName } from './config/resolve-origin.js';
import { resolveSettings, type Settings } from './config/resolve-settings.js';
import { throwIfAborted } from './errors.js';
import { highlightVersions } from './highlight/highlight-versions.js';
import { Languages } from './highlight/languages.js';
import { WorkerPool } from './highlight/worker-pool.js';
import { Memo } from './memo.js';
import { checkOutput } from './output/check-output.js';
import { makeReport, refuseWarnings } from './output/make-report.js';
import { guardOutput, writeOutput } from './output/write-output.js';
import { buildViews } from './pack/build-views.js';
import { deflateContents } from './pack/deflate-contents.js';
import { packPayloads } from './pack/pack-payloads.js';
import { present } from './pack/present.js';
import { Prose } from './pack/prose.js';
import { settingsDigest } from './pack/settings-digest.js';
import { render } from './render/render.js';
import type { Report } from './report.js';
import { RunContext, type WatchHooks } from './run-context.js';
import { listVersions, type Listing } from './select/list-versions.js';
import { readStages, type ReadStage } from './select/read-stages.js';
import { selectEntries } from './select/select-entries.js';
import { sha256 } from './sha256.js';
import { realPathOf } from './sources/folder/disk-path.js';
import { openStages, type OpenStage } from './sources/open-stages.js';

const LARGEST_MAIL_ATTACHMENT = 25 * 1024 * 1024;

/** The pipeline: config, sources, select, text, highlight, annotate, pack, render, output. */
export async function build(given: SnapshotOptions, watch?: WatchHooks): Promise<Report> {
  const run = new RunContext(watch?.memo ?? new Memo(), given?.signal, given?.onProgress ?? (() => {}));
  throwIfAborted(run.signal);
  const settings = await resolveSettings(given, run.warn, (path) => watch?.dependencies.addFile(path));
  const { options } = settings;
  const makesHtml = !options.dryRun && !options.check;
  const pool = new WorkerPool(options.jobs);
  const opened: OpenStage[] = [];
  try {
    await openStages(settings, opened, run, watch);
    const name = sourceName(settings.origin, opened[0]?.tree.info);
    const output = options.output ?? `${baseName(name)}.html`;
    if (output !== '-' && !options.check) guardOutput(output, options.force ?? false);

    const outputPath = output === '-' ? undefined : realPathOf(output);
    watch?.dependencies.setOutput(outputPath);
    const selected = selectEntries(opened, outputPath, run);
    // Workers start up while this thread reads.
    if (makesHtml && run.memo.isFresh) pool.prepare(selected.at(-1)?.entries.map(({ size }) => size) ?? []);
    const languages = new Languages(settings, run.warn);
    const stages = await readStages(selected, settings, languages, run);
    const listing = listVersions(stages, settings, run);

    const html = makesHtml ? await makeHtml(name, stages, listing, { settings, languages, pool }, run) : [];
    const report = makeReport({ output, name }, stages, listing.versions, settings.caps, run);
    if (options.strict) refuseWarnings(run);
    if (options.check)
      return { ...report, check: await checkOutput(output, stages, settingsDigest(settings, stages)) };
    if (!makesHtml) return report;

    throwIfAborted(run.signal);
    if (output !== '-') writeOutput(output, html);
    const made = { ...report, bytes: sizeOf(html), sha256: sha256(html) };
    return output === '-' ? { ...made, html: Buffer.concat(html).toString() } : made;
  } finally {
    pool.close();
    for (const { tree } of opened) await tree.close?.();
  }
}

async function makeHtml(
  name: string,
  stages: ReadStage[],
  listing: Listing,
  { settings, languages, pool }: { settings: Settings; languages: Languages; pool: WorkerPool },
  run: RunContext,
): Promise<Buffer[]> {
  const { versions } = listing;
  const { highlighter } = languages;
  const prose = new Prose(highlighter, run.warn);
  const [highlighted, deflated] = await Promise.all([
    highlightVersions(versions, { caps: settings.caps, highlighter, pool }, run),
    deflateContents(versions, run),
  ]);
  const views = await buildViews(versions, highlighted, { settings, prose }, run);
  const presentation = await present(name, stages, listing, { settings, prose }, run);
  const html = await render(packPayloads(presentation, versions, deflated, views), baseName(name), settings);
  if (sizeOf(html) > LARGEST_MAIL_ATTACHMENT) {
    const message = `The snapshot is ${formatBytes(sizeOf(html))}, and mail servers commonly refuse more than 25 MB. --dry-run shows what is large.`;
    run.warn({ code: 'large-output', message });
  }
  return html;
}

function sizeOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}
