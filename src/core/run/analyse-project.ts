import type { DraftView } from '../../analyse/draft-view.js';
import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';
import type { Version } from '../read/join-stages.js';
import { analyseContents } from './analyse-contents.js';
import { buildViews } from './build-views.js';
import { noticeMissingImages, richFeaturesOf } from './document-findings.js';
import { linkSymbols } from './link-symbols.js';
import { createTools } from './node-host.js';
import { present, type Presentation, type PresentSettings, type Project } from './present.js';
import type { WorkerPool } from './worker-pool.js';

export interface AnalysedProject {
  views: Map<Version, DraftView>;
  presentation: Presentation;
  /** The block of symbol data. */
  symbols?: Uint8Array;
}

/** Turns the files into all that is shown of them. */
export async function analyseProject(
  project: Project,
  settings: PresentSettings & Pick<Settings, 'usesNotations' | 'hasSymbols'>,
  pool: WorkerPool,
  build: BuildContext,
): Promise<AnalysedProject> {
  const tools = createTools(settings.plugins, build);
  const contents = await analyseContents(project.versions, settings, { tools, pool }, build);
  // The rest runs on this thread, and can use the workers' memory.
  pool.close();
  const views = await buildViews(project.versions, contents, settings, tools, build);
  noticeMissingImages(views, build);
  const presentation = await present(project, settings, { ...tools, warn: build.warn });
  const symbols = await linkSymbols(project, contents, { views, presentation }, build);
  presentation.richFeatures = richFeaturesOf(views.values(), presentation);
  return { views, presentation, symbols };
}
