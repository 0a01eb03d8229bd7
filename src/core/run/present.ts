import type { AnalysisTools } from '../../analyse/analyser.js';
import { renderProse } from '../../analyse/documents/prose.js';
import type { GuideDraft } from '../../analyse/guides/guide-draft.js';
import type { PlaceTools } from '../../analyse/places/place-tools.js';
import { badPlace, resolvePlace } from '../../analyse/places/resolve-place.js';
import { isTourFile } from '../../analyse/tours/is-tour-file.js';
import type { WholeChapter } from '../../format/documents/guide.js';
import type { LineRange, SnapshotIndex, Stage, Tour } from '../../format/snapshot/payload.js';
import { readAsset, releaseVersion } from '../base/assets.js';
import type { Settings } from '../config/settings.js';
import type { JoinedStages } from '../read/join-stages.js';
import type { ReadStage } from '../read/read-stages.js';
import { zipNames } from './zip-names.js';

/** The part of the index that a reader sees around the files. */
export interface Presentation extends Omit<
  SnapshotIndex,
  'settings' | 'files' | 'styles' | 'groups' | 'contents' | 'chapters'
> {
  chapters?: WholeChapter[];
}

export interface Guide extends GuideDraft {
  /** Its files, with the stages whose passages each is in or shown by. */
  material: { path: string; stages: number[]; isText?: boolean; bytes?: Uint8Array }[];
}

/** The files of a snapshot, by stage and by version. */
export interface Project extends JoinedStages {
  /** The source's name, which is the title unless the author gives one. */
  name: string;
  stages: ReadStage[];
  guide?: Guide;
  /** For one part of a locked snapshot: those of the open part. See `writeSymbols`. */
  symbolLevels?: Uint8Array;
}

export type PresentSettings = Pick<
  Settings,
  'title' | 'description' | 'caps' | 'look' | 'plugins' | 'layout' | 'tour' | 'stepNumbers' | 'stages'
>;

type Tools = AnalysisTools & PlaceTools;

/** Makes what belongs to the whole snapshot and not to one file: its title, description, look and tours. */
export async function present(
  { name, stages, start, startAt, tabs, guide }: Project,
  settings: PresentSettings,
  tools: Tools,
): Promise<Presentation> {
  const { description, caps, look, plugins } = settings;
  const title = settings.title || name;
  return {
    release: releaseVersion(),
    build: readAsset('dist/build.id'),
    title,
    description: description ? await renderProse(description, '', tools) : undefined,
    ...look,
    layout: settings.layout,
    css: plugins.flatMap(({ css }) => css ?? []).join('\n') || undefined,
    caps,
    start: startAt ? { ...start, lines: await linesAtStart(start, startAt, tools) } : start,
    tabs,
    stages: await presentStages(name, stages, tools),
    isHistory: settings.stages.some(({ commits }) => commits !== undefined) || undefined,
    chapters: guide && (await chaptersOf(guide, stages, tools)),
    tours: await toursOf(title, settings, stages, tools),
  };
}

async function linesAtStart(
  { stage, file: path = '' }: Project['start'],
  { fragment, where }: NonNullable<Project['startAt']>,
  { stages, host, warn }: Tools,
): Promise<LineRange | undefined> {
  const file = stages[stage]?.files.get(path)?.();
  const place = file
    ? await resolvePlace(file, fragment, host)
    : { problem: `${path} is binary, so it has no lines.` };
  if ('lines' in place) return place.lines;
  warn(badPlace(where, path, place));
  return undefined;
}

async function presentStages(name: string, stages: ReadStage[], tools: Tools): Promise<Stage[]> {
  const names = zipNames(name, stages);
  const presented: Stage[] = [];
  for (const [position, { title, description, info, changes, leftOut, isLocked }] of stages.entries()) {
    presented.push({
      title,
      source: info,
      description: description ? await renderProse(description, '', tools) : undefined,
      changes:
        position > 0
          ? changes.map((change) => ({ ...change, before: undefined, after: undefined }))
          : undefined,
      leftOut,
      zipName: (isLocked && presented.at(-1)?.zipName) || names[position],
      isLocked,
    });
  }
  return presented;
}

async function chaptersOf(
  guide: Guide,
  stages: ReadStage[],
  tools: Tools,
): Promise<WholeChapter[] | undefined> {
  const { pointGuide } = await import('../../analyse/guides/point-guide.js');
  const chapters = await pointGuide(guide, {
    ...tools,
    isOpen: (stage) => stage < stages.length && !stages[stage]?.isLocked,
  });
  return chapters.length > 0 ? chapters : undefined;
}

async function toursOf(
  title: string,
  { tour: steps, stepNumbers }: PresentSettings,
  stages: ReadStage[],
  { highlighter, ...tools }: Tools,
): Promise<Tour[]> {
  if (
    steps.length === 0 &&
    !stages.findLast(({ isLocked }) => !isLocked)?.files.some(({ path }) => isTourFile(path))
  )
    return [];
  const { buildTours } = await import('../../analyse/tours/build-tours.js');
  return buildTours({ ...tools, title, steps, stepNumbers, highlight: highlighter.snippets(Infinity) });
}
