import type { DraftView } from '../../analyse/draft-view.js';
import type { WrittenSymbols } from '../../analyse/symbols/store/write-symbols.js';
import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';
import type { Version } from '../read/join-stages.js';
import { refReader } from '../sources/read-at-ref.js';
import { analyseContents } from './analyse-contents.js';
import { authorsProse } from './authors-prose.js';
import { buildViews } from './build-views.js';
import { noticeDocumentGaps, noticeMissingImages, richFeaturesOf } from './document-findings.js';
import { linkProse } from './link-prose.js';
import { linkSymbols } from './link-symbols.js';
import { createTools } from './node-host.js';
import { placeStagesOf } from './place-stages.js';
import { present, type Presentation, type PresentSettings, type Project } from './present.js';
import type { WorkerPool } from './worker-pool.js';

export interface AnalysedProject {
  views: Map<Version, DraftView>;
  presentation: Presentation;
  symbols?: WrittenSymbols;
}

/** Turns the files into all that is shown of them. */
export async function analyseProject(
  project: Project,
  settings: PresentSettings & Pick<Settings, 'usesNotations' | 'hasSymbols' | 'origin'>,
  pool: WorkerPool,
  build: BuildContext,
): Promise<AnalysedProject> {
  const tools = createTools(settings.plugins, build);
  const pending = analyseContents(project.versions, settings, { tools, pool }, build);
  // Linking needs every file's facts and only this thread, so the workers highlight meanwhile.
  const symbols = await pending.symbols();
  const linked = await linkSymbols(project, symbols, build);
  const contents = await pending.view();
  // The rest runs on this thread, and can use the workers' memory.
  pool.close();
  const views = await buildViews(project.versions, contents, settings, tools, build);
  noticeMissingImages(views, build);
  const placeTools = {
    ...tools,
    stages: placeStagesOf(project, symbols),
    warn: build.warn,
    advise: build.advise,
    readAtRef: refReader(settings.origin, build.signal),
  };
  const presentation = await present(project, settings, placeTools);
  await linkProse(authorsProse(views, presentation, settings.tour.length > 0), placeTools, linked);
  for (const { name, passages } of project.guide?.chapters ?? [])
    for (const { text, stage } of passages)
      if (stage < project.stages.length) noticeDocumentGaps(name, text, build);
  presentation.richFeatures = richFeaturesOf(views.values(), presentation);
  return { views, presentation, symbols: linked?.block };
}
