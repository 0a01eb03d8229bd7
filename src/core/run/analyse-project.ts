import type { DraftView } from '../../analyse/draft-view.js';
import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';
import type { Version } from '../read/join-stages.js';
import { analyseContents } from './analyse-contents.js';
import { buildViews } from './build-views.js';
import { noticeMissingImages, richFeaturesOf } from './document-findings.js';
import { linkMentions } from './link-mentions.js';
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
  const pending = analyseContents(project.versions, settings, { tools, pool }, build);
  // Linking needs every file's facts and only this thread, so the workers highlight meanwhile.
  const linked = await linkSymbols(project, await pending.symbols(), build);
  const contents = await pending.view();
  // The rest runs on this thread, and can use the workers' memory.
  pool.close();
  const views = await buildViews(project.versions, contents, settings, tools, build);
  noticeMissingImages(views, build);
  const presentation = await present(project, settings, { ...tools, warn: build.warn });
  if (linked) await linkMentions(views, presentation, linked.indexOf);
  presentation.richFeatures = richFeaturesOf(views.values(), presentation);
  return { views, presentation, symbols: linked?.block };
}
