import type { AnalysisTools } from '../../analyse/analyser.js';
import { renderProse } from '../../analyse/documents/prose.js';
import { isTourFile } from '../../analyse/tours/is-tour-file.js';
import type { SnapshotIndex, Stage, Tour } from '../../format/snapshot/payload.js';
import { releaseVersion } from '../base/assets.js';
import type { Warn } from '../base/report.js';
import type { Settings } from '../config/settings.js';
import { textOf } from '../read/describe-file.js';
import type { JoinedStages } from '../read/join-stages.js';
import type { ReadStage } from '../read/read-stages.js';
import { zipNames } from './zip-names.js';

/** The part of the index that a reader sees around the files. */
export type Presentation = Omit<SnapshotIndex, 'settings' | 'files' | 'styles' | 'groups' | 'contents'>;

/** The files of a snapshot, by stage and by version. */
export interface Project extends JoinedStages {
  /** The source's name, which is the title unless the author gives one. */
  name: string;
  stages: ReadStage[];
}

export type PresentSettings = Pick<Settings, 'title' | 'description' | 'caps' | 'look' | 'plugins' | 'tour'>;

type Tools = AnalysisTools & { warn: Warn };

/** Makes what belongs to the whole snapshot and not to one file: its title, description, look and tours. */
export async function present(
  { name, stages, start, tabs }: Project,
  settings: PresentSettings,
  tools: Tools,
): Promise<Presentation> {
  const { description, caps, look, plugins } = settings;
  const title = settings.title || name;
  return {
    release: releaseVersion(),
    title,
    description: description ? await renderProse(description, '', tools) : undefined,
    ...look,
    css: plugins.flatMap(({ css }) => css ?? []).join('\n') || undefined,
    caps,
    start,
    tabs,
    stages: await presentStages(name, stages, tools),
    tours: await toursOf(title, settings.tour, stages, tools),
  };
}

async function presentStages(name: string, stages: ReadStage[], tools: Tools): Promise<Stage[]> {
  const names = zipNames(name, stages);
  const presented: Stage[] = [];
  for (const [position, { title, description, info, changes }] of stages.entries()) {
    presented.push({
      title,
      source: info,
      description: description ? await renderProse(description, '', tools) : undefined,
      changes:
        position > 0
          ? changes.map(({ path, status, from, lines, withheld }) => ({
              path,
              status,
              from,
              lines,
              withheld,
            }))
          : undefined,
      zipName: names[position],
    });
  }
  return presented;
}

async function toursOf(
  title: string,
  steps: Settings['tour'],
  stages: ReadStage[],
  { host, highlighter, warn }: Tools,
): Promise<Tour[]> {
  if (steps.length === 0 && !stages.at(-1)?.files.some(({ path }) => isTourFile(path))) return [];
  const { buildTours } = await import('../../analyse/tours/build-tours.js');
  return buildTours({
    title,
    steps,
    stages: stages.map((stage) => ({
      title: stage.title,
      files: new Map(stage.files.map((file) => [file.path, () => textOf(file)])),
    })),
    highlight: highlighter.snippets(Infinity),
    warn,
    host,
  });
}
