import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import { inTreeOrder } from '../../format/files/file-tree.js';
import { splitPlace } from '../../format/places/parse-place.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';
import { baseName, comparePaths, fromTypedPath, shallowestFirst } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import { SKIP_REASONS } from '../base/report.js';
import type { Settings } from '../config/settings.js';
import type { DescribedFile } from './describe-file.js';
import type { ReadStage } from './read-stages.js';

/** One file, as it stands unchanged from `firstStage` to `lastStage`. Both count from 0. */
export interface Version extends DescribedFile {
  firstStage: number;
  lastStage: number;
  /** The version that it replaces in the stage before, under this path or the one that it was renamed from. */
  previous?: Version;
  /** No later version has this path, so the manifest's line numbers mean this one. */
  isNewest: boolean;
  /** In the tree, and not only in the ZIP. */
  isInTree: boolean;
}

export interface JoinedStages {
  /** Sorted by path, then by stage. */
  versions: Version[];
  start: SnapshotIndex['start'];
  /** The place in the first file that the author named, and where they did. */
  startAt?: { fragment: string; where: string };
  tabs: string[];
}

type JoinSettings = Pick<Settings, 'caps' | 'tour' | 'defaultFile' | 'isDiff'> & { guideTexts?: string[] };

/** Joins the stages, decides what opens first, and applies the cap on files. */
export function joinStages(stages: ReadStage[], settings: JoinSettings, build: BuildContext): JoinedStages {
  const versions: Version[] = [];
  const newest = new Map<string, Version>();
  stages.forEach(({ files, changes }, stage) => {
    const renamed = new Map(changes.flatMap(({ path, from }) => (from ? [[path, newest.get(from)]] : [])));
    for (const file of files) {
      const before = newest.get(file.path);
      const previous = before?.lastStage === stage - 1 ? before : undefined;
      if (previous?.hash === file.hash && previous.isExecutable === file.isExecutable) {
        previous.lastStage = stage;
        continue;
      }
      if (before) before.isNewest = false;
      const version = {
        ...file,
        firstStage: stage,
        lastStage: stage,
        previous: previous ?? renamed.get(file.path),
        isNewest: true,
        isInTree: true,
      };
      newest.set(file.path, version);
      versions.push(version);
    }
  });
  versions.sort((a, b) => comparePaths(a.path, b.path) || a.firstStage - b.firstStage);

  const tabs = [...new Set(stages.flatMap(({ manifestPaths }) => manifestPaths))].filter((path) =>
    newest.has(path),
  );
  const { defaultFile } = settings;
  const opening = defaultFile && {
    ...defaultFile,
    ...splitPlace(defaultFile.path, (path) => newest.has(fromTypedPath(path))),
  };
  const startAt = opening?.fragment ? { fragment: opening.fragment, where: opening.place() } : undefined;
  const start = chooseStart(versions, stages, tabs, { ...settings, defaultFile: opening }, build);
  const { maxFiles = Infinity } = settings.caps;
  if (newest.size > maxFiles) {
    const stepFiles = settings.tour.flatMap(({ file }) => (file ? fromTypedPath(file) : []));
    const guideWords = new Set(settings.guideTexts?.flatMap((text) => text.match(/[\w.-]+/g) ?? []));
    const changed = stages.flatMap(({ changes }) =>
      changes.flatMap(({ path, from }) => [path, from ?? path]),
    );
    const ranked = [
      start.file ?? '',
      ...tabs,
      ...stepFiles,
      ...[...newest.keys()].filter((path) => guideWords.has(baseName(path))),
      ...changed,
      ...shallowestFirst([...newest.keys()]),
    ];
    const inTree = new Set([...new Set(ranked)].filter((path) => newest.has(path)).slice(0, maxFiles));
    for (const version of versions) {
      version.isInTree = inTree.has(version.path);
      if (!version.isInTree) build.notice('max-files', version.path);
    }
  }
  return { versions, start, startAt, tabs };
}

function chooseStart(
  versions: Version[],
  stages: ReadStage[],
  tabs: string[],
  { isDiff, defaultFile, caps }: JoinSettings,
  build: BuildContext,
): JoinedStages['start'] {
  const stage = isDiff
    ? 1
    : Math.max(
        0,
        stages.findIndex(({ isLocked }) => !isLocked),
      );
  const base: JoinedStages['start'] = isDiff ? { stage, changesOnly: true } : { stage };
  const here = versions.filter(({ firstStage, lastStage }) => firstStage <= stage && stage <= lastStage);
  if (defaultFile) {
    const spellings = [defaultFile.path, fromTypedPath(defaultFile.path)];
    const version = [...here, ...versions].find(({ path }) => spellings.includes(path));
    if (!version) throw missingDefaultFile(defaultFile, versions, build);
    return { ...base, stage: Math.max(stage, version.firstStage), file: version.path };
  }
  const single = stages[stage]?.single;
  if (single && here.some(({ path }) => path === single.path))
    return { ...base, file: single.path, lines: single.lines };

  const changed = (stages[stage]?.changes ?? []).flatMap(({ before, after }) => after ?? before ?? []);
  const texts = here.filter(({ encoding }) => encoding);
  const readmes = texts.filter(({ path }) => /^readme(?:\.[a-z]+)?$/i.test(baseName(path)));
  const firstText = (files: DescribedFile[]): string | undefined => {
    const ordered = inTreeOrder(files);
    return (ordered.find(({ encoding }) => encoding) ?? ordered[0])?.path;
  };
  const markdownFirst = readmes.toSorted(
    (a, b) => Number(b.language === 'markdown') - Number(a.language === 'markdown'),
  );
  // A file that opens first by chance must not push a shallower one out of the tree.
  const withinCap = new Set(shallowestFirst(here.map(({ path }) => path)).slice(0, caps.maxFiles));
  const file =
    firstText(changed) ??
    shallowestFirst(markdownFirst.map(({ path }) => path))[0] ??
    tabs.find((tab) => texts.some(({ path }) => path === tab)) ??
    firstText(here.filter(({ path }) => withinCap.has(path)));
  return { ...base, file };
}

function missingDefaultFile(
  { path, place }: NonNullable<Settings['defaultFile']>,
  versions: Version[],
  { skipped }: BuildContext,
): EmbedacodeError {
  const omitted = skipped.find(
    (item) => item.path === path || (item.path.endsWith('/') && path.startsWith(item.path)),
  );
  const paths = versions.map((version) => version.path);
  const detail = omitted
    ? `: ${SKIP_REASONS[omitted.reason]} (${omitted.rule}).`
    : `.${didYouMean(path, paths)}`;
  return new EmbedacodeError('path-not-found', `${place()}: "${path}" is not in the snapshot${detail}`, {
    remedy: 'Give the path of a packed file, relative to the source. --dry-run lists them.',
  });
}
