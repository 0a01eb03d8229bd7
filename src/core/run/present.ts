import type { Prose } from '../../analyse/documents/prose.js';
import { isTourFile } from '../../analyse/tours/is-tour-file.js';
import type { Tour } from '../../format/payload.js';
import { releaseVersion } from '../base/assets.js';
import type { RunContext } from '../base/build-context.js';
import type { Settings } from '../config/resolve-settings.js';
import type { Presentation } from '../pack/pack-payloads.js';
import { settingsDigest } from '../pack/settings-digest.js';
import { textOf } from '../read/describe-file.js';
import type { Listing } from '../read/join-stages.js';
import type { ReadStage } from '../read/read-stages.js';

/** What the viewer shows around the files. */
export async function present(
  name: string,
  stages: ReadStage[],
  { start, tabs }: Listing,
  { settings, prose }: { settings: Settings; prose: Prose },
  run: RunContext,
): Promise<Presentation> {
  const { description, caps, look, plugins } = settings;
  const title = settings.title || name;
  if (description) await prose.load();
  return {
    release: releaseVersion(),
    title,
    description: description ? prose.render(description, '') : undefined,
    ...look,
    css: plugins.flatMap(({ css }) => css ?? []).join('\n') || undefined,
    caps,
    start,
    tabs,
    stages: stages.map((stage) => ({ title: stage.title, source: stage.info })),
    tours: await toursOf(title, stages, { settings, prose }, run),
    settings: settingsDigest(settings, stages),
  };
}

async function toursOf(
  title: string,
  stages: ReadStage[],
  { settings, prose }: { settings: Settings; prose: Prose },
  { warn }: RunContext,
): Promise<Tour[]> {
  if (settings.tour.length === 0 && !stages.at(-1)?.files.some(({ path }) => isTourFile(path))) return [];
  const { buildTours } = await import('../../analyse/tours/build-tours.js');
  return buildTours({
    title,
    steps: settings.tour,
    stages: stages.map((stage) => ({
      title: stage.title,
      files: new Map(stage.files.map((file) => [file.path, () => textOf(file)])),
    })),
    highlight: prose.highlighter.snippets(Infinity),
    warn,
  });
}
