import { baseName } from '../format/base/tree-path.js';
import { throwIfAborted } from './base/abort.js';
import { BuildContext, type DependencyTracker } from './base/build-context.js';
import { Memo } from './base/memo.js';
import type { Report } from './base/report.js';
import { buildTimeTranslator } from './config/load-locale.js';
import type { SnapshotOptions } from './config/options.js';
import { sourceName } from './config/resolve-origin.js';
import { resolveSettings, type Located } from './config/resolve-settings.js';
import type { Settings } from './config/settings.js';
import { makePayloads, projectOf } from './lock/make-payloads.js';
import type { NamedLesson } from './lock/open-lesson.js';
import { planHoldBack } from './lock/plan-hold-back.js';
import { readUpTo } from './lock/read-up-to.js';
import { warnOfNestedStages } from './lock/warn-of-nested-stages.js';
import { checkOutput } from './output/check-output.js';
import { deliver, warnIfLarge } from './output/deliver.js';
import { chooseDestination } from './output/destination.js';
import { describeLocks, makeReport, refuseWarnings } from './output/make-report.js';
import { settingsDigest } from './pack/settings-digest.js';
import { readFiles, type StageFiles } from './read/read-files.js';
import { render } from './render/render.js';
import { adviseOfStaticStage } from './render/static-stage.js';
import { WorkerPool } from './run/worker-pool.js';
import { labelOf } from './run/zip-names.js';
import { checkExcludes } from './sources/check-excludes.js';
import { fetchContents } from './sources/fetch-contents.js';
import { LOCAL_REFS } from './sources/local-refs.js';
import { closeStages, openStages, type OpenStage } from './sources/open-stages.js';
import { selectEntries, type SelectedStage } from './sources/select-entries.js';

/** What a caller that builds again and again carries from one build to the next. */
export interface WatchState {
  memo: Memo;
  dependencies: DependencyTracker;
  block?: Located;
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
    block: watch?.block,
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
    const exercises = settings.hasExercises ? await readExercises(selected, settings, context) : undefined;
    const plan = await planHoldBack(exercises?.map(({ source }) => source) ?? opened, settings, context.warn);
    const { stageCount, lock } = plan;
    checkExcludes(selected.slice(0, stageCount), context.warn);
    warnOfNestedStages(
      selected,
      (stage) => stage < stageCount && !lock?.groups.flat().includes(stage),
      context.warn,
    );
    // Workers start up while this thread fetches and reads.
    if (makesHtml && context.memo.isFresh)
      pool.prepare(
        selected
          .slice(0, stageCount)
          .at(-1)
          ?.entries.map(({ size }) => size) ?? [],
      );
    const fetched = exercises ? new Map<string, Uint8Array>() : await fetchContents(settings, context);

    // read, guide
    const read = await readUpTo(plan, { selected, fetched, settings, exercises }, context);
    const lesson = withoutCloneName({ name, ...read }, opened);
    const { stages } = lesson;
    const project = projectOf(lesson, context);
    adviseOfStaticStage(stages, lesson.settings, context);
    const digest = (): string => settingsDigest(lesson, context.pluginDigest);

    // run, pack, lock
    const analyse = (): ReturnType<typeof makePayloads> =>
      makePayloads(lesson, { project, pool, digest, lock }, context);
    const payloads = makesHtml ? await analyse() : undefined;

    // render
    let html: Buffer[] | undefined;
    if (payloads) {
      html = await render(payloads, baseName(payloads.name), settings);
      warnIfLarge(html, context.warn);
    }

    // output
    const report = {
      ...makeReport(destination.path, { ...project, name }, settings.caps, context),
      ...describeLocks(lock, stages),
    };
    if (isStrict) refuseWarnings(context);
    if (mode === 'check') {
      const wanted = {
        stages,
        settings,
        digest: digest(),
        plan: lock,
        payloads: async () => payloads ?? analyse(),
      };
      return { ...report, check: await checkOutput(destination.path, wanted) };
    }
    if (mode !== 'write' || !html) return report;
    throwIfAborted(context.signal);
    return await deliver(html, report, context.signal);
  } finally {
    pool.close();
    await closeStages(opened);
  }
}

/** A clone's folder may have any name. With a title, a commit of it then gives the same bytes from every clone. */
function withoutCloneName(lesson: NamedLesson, opened: OpenStage[]): NamedLesson {
  const { title } = lesson.settings;
  if (!title || !opened.every(({ tree }) => tree.isWholeCommit)) return lesson;
  const stages = lesson.stages.map((stage) => ({ ...stage, info: { ...stage.info, name: title } }));
  return { ...lesson, stages, name: labelOf(title) || 'snapshot' };
}

/** These stages have titles only once the files are read. */
async function readExercises(
  selected: SelectedStage[],
  settings: Settings,
  context: BuildContext,
): Promise<StageFiles[]> {
  const { exerciseStages } = await import('./read/exercises/exercise-stages.js');
  const solved = await readFiles(selected, await fetchContents(settings, context), settings, context);
  return solved.flatMap((stage) => exerciseStages(stage, buildTimeTranslator(settings.look.locale), context));
}
