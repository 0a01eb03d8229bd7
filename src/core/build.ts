import { Prose } from '../analyse/documents/prose.js';
import { formatBytes } from '../format/format-bytes.js';
import { baseName } from '../format/tree-path.js';
import { RunContext, type WatchHooks } from './base/build-context.js';
import { realPathOf } from './base/disk-path.js';
import { throwIfAborted } from './base/errors.js';
import { Memo } from './base/memo.js';
import type { Report } from './base/report.js';
import { sha256 } from './base/sha256.js';
import type { SnapshotOptions } from './config/options.js';
import { sourceName } from './config/resolve-origin.js';
import { resolveSettings, type Settings } from './config/resolve-settings.js';
import { checkOutput } from './output/check-output.js';
import { makeReport, refuseWarnings } from './output/make-report.js';
import { guardOutput, writeOutput } from './output/write-output.js';
import { deflateContents } from './pack/deflate-contents.js';
import { packPayloads } from './pack/pack-payloads.js';
import { settingsDigest } from './pack/settings-digest.js';
import { listVersions, type Listing } from './read/join-stages.js';
import { Languages } from './read/language-chooser.js';
import { readStages, type ReadStage } from './read/read-stages.js';
import { render } from './render/render.js';
import { highlightVersions } from './run/analyse-contents.js';
import { buildViews } from './run/build-views.js';
import { present } from './run/present.js';
import { WorkerPool } from './run/worker-pool.js';
import { openStages, type OpenStage } from './sources/open-stages.js';
import { selectEntries } from './sources/select-entries.js';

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
