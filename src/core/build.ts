import { baseName } from '../format/base/tree-path.js';
import { throwIfAborted } from './base/abort.js';
import { BuildContext, type DependencyTracker } from './base/build-context.js';
import { Memo } from './base/memo.js';
import type { Report } from './base/report.js';
import type { SnapshotOptions } from './config/options.js';
import { sourceName } from './config/resolve-origin.js';
import { resolveSettings } from './config/resolve-settings.js';
import type { Settings } from './config/settings.js';
import { openLesson, type NamedLesson } from './lock/open-lesson.js';
import { planHoldBack } from './lock/plan-hold-back.js';
import { readUpTo } from './lock/read-up-to.js';
import { warnOfNestedStages } from './lock/warn-of-nested-stages.js';
import { checkOutput } from './output/check-output.js';
import { deliver, warnIfLarge } from './output/deliver.js';
import { chooseDestination } from './output/destination.js';
import { makeReport, refuseWarnings } from './output/make-report.js';
import { deflateContents } from './pack/deflate-contents.js';
import { packPayloads, type Payloads } from './pack/pack-payloads.js';
import { settingsDigest } from './pack/settings-digest.js';
import { joinStages } from './read/join-stages.js';
import { render } from './render/render.js';
import { adviseOfStaticStage } from './render/static-stage.js';
import { analyseProject } from './run/analyse-project.js';
import type { Project } from './run/present.js';
import { WorkerPool } from './run/worker-pool.js';
import { checkExcludes } from './sources/check-excludes.js';
import { fetchContents } from './sources/fetch-contents.js';
import { LOCAL_REFS } from './sources/local-refs.js';
import { closeStages, openStages } from './sources/open-stages.js';
import { selectEntries } from './sources/select-entries.js';

/** What `--watch` carries from one build to the next. */
export interface WatchState {
  memo: Memo;
  dependencies: DependencyTracker;
}

/** The pipeline. Each step is a folder beside this file, and they run in the order of the comments below. */
export async function build(options: SnapshotOptions, watch?: WatchState): Promise<Report> {
  // A caller without types may pass null, which `resolveSettings` refuses with a proper error.
  const onProgress = options?.onProgress ?? (() => {});
  const context = new BuildContext(
    watch?.memo ?? new Memo(),
    options?.signal,
    onProgress,
    watch?.dependencies,
  );
  throwIfAborted(context.signal);

  // config
  const settings = await resolveSettings(options, {
    warn: context.warn,
    dependOn: (path) => context.dependencies?.addFile(path),
    refs: LOCAL_REFS,
  });
  const { mode, isStrict } = settings.output;
  // Some warnings, and the results of plugins, only come of doing all the work.
  const checksPlugins = mode === 'check' && settings.plugins.some(({ annotateFile }) => annotateFile);
  const makesHtml = mode === 'write' || isStrict || checksPlugins;

  // sources
  const opened = await openStages(settings, context);
  const pool = new WorkerPool(settings.jobs);
  try {
    const name = sourceName(settings.origin, opened[0]?.tree.info);
    const destination = chooseDestination(name, settings.output);
    context.dependencies?.setOutput(destination.diskPath);
    const selected = selectEntries(opened, destination.diskPath, context);
    const plan = await planHoldBack(opened, settings, context.warn);
    const { stageCount, lock } = plan;
    checkExcludes(selected.slice(0, stageCount), context.warn);
    warnOfNestedStages(selected, lock?.first ?? stageCount, context.warn);
    // Workers start up while this thread fetches and reads.
    if (makesHtml && context.memo.isFresh)
      pool.prepare(selected[stageCount - 1]?.entries.map(({ size }) => size) ?? []);
    const fetched = await fetchContents(settings, context);

    // read
    const lesson = { name, ...(await readUpTo(plan, { selected, fetched, settings }, context)) };
    const { stages } = lesson;
    const project = projectOf(lesson, context);
    adviseOfStaticStage(stages, lesson.settings, context);
    const digest = (): string => settingsDigest(lesson, context.pluginDigest);

    let html: Buffer[] | undefined;
    if (makesHtml) {
      // run, pack
      let payloads = await makePayloads(project, { settings: lesson.settings, digest, pool }, context);

      // lock
      const open = lock ? openLesson(lesson, lock.first, context) : lesson;
      if (lock) {
        const { sealPayloads } = await import('./lock/seal-payloads.js');
        const whole = { ...payloads, name: baseName(name) };
        payloads = await sealPayloads(await makeOpenPart(open, context.silent()), whole, lock);
      }

      // render
      html = await render(payloads, baseName(open.name), settings);
      warnIfLarge(html, context.warn);
    }

    // output
    const report = makeReport(destination.path, project, settings.caps, context);
    if (lock)
      report.lock = { from: lock.first + 1, titles: stages.slice(lock.first).map(({ title }) => title) };
    if (isStrict) refuseWarnings(context);
    if (mode === 'check')
      return { ...report, check: await checkOutput(destination.path, stages, digest(), lock) };
    if (mode !== 'write' || !html) return report;
    throwIfAborted(context.signal);
    return await deliver(html, report, context.signal);
  } finally {
    pool.close();
    await closeStages(opened);
  }
}

function projectOf({ name, stages, settings, guide }: NamedLesson, context: BuildContext): Project {
  const guideTexts = guide?.chapters.map(({ text }) => text);
  return { name, stages, guide, ...joinStages(stages, { ...settings, guideTexts }, context) };
}

async function makePayloads(
  project: Project,
  { settings, digest, pool }: { settings: Settings; digest(): string; pool: WorkerPool },
  context: BuildContext,
): Promise<Payloads> {
  // This thread deflates in between, while the workers analyse.
  const [analysed, deflated] = await Promise.all([
    analyseProject(project, settings, pool, context),
    deflateContents(project.versions, context),
  ]);
  return packPayloads(project.versions, analysed, deflated, digest());
}

/** The open part of a locked snapshot needs no workers, since the memo has its files' analyses by now. */
function makeOpenPart(open: NamedLesson, context: BuildContext): Promise<Payloads> {
  const how = { settings: open.settings, digest: () => '', pool: new WorkerPool(1) };
  return makePayloads(projectOf(open, context), how, context);
}
