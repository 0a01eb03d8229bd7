import type { PluginDigest } from '../base/plugin-digest.js';
import { sha256 } from '../base/sha256.js';
import { builtInPalette, PALETTES } from '../config/load-palette.js';
import type { Settings } from '../config/settings.js';
import type { ReadStage } from '../read/read-stages.js';
import type { Guide } from '../run/present.js';

/**
 * A hash of the options that shape the output, which `--check` compares. Options that choose files are
 * left out, since the files are compared themselves; so is the folder's name, which differs between checkouts.
 */
export function settingsDigest(
  { settings, stages, guide }: { settings: Settings; stages: readonly ReadStage[]; guide?: Guide },
  pluginDigest: PluginDigest,
): string {
  const { title, description, look, caps, languages, usesNotations, tour, format, hasViewer, isDiff } =
    settings;
  const colours = JSON.stringify(look.palette);
  const last = stages.at(-1);
  const described = {
    title,
    description,
    caps,
    languages,
    usesNotations,
    tour,
    format,
    // By name where it has one, so that a release which adjusts a colour makes no snapshot stale.
    look: {
      ...look,
      palette: PALETTES.find((name) => JSON.stringify(builtInPalette(name)) === colours) ?? colours,
    },
    defaultFile: settings.defaultFile?.path,
    layout: settings.layout,
    hasViewer,
    isDiff,
    // Absent by default, so that snapshots from before there were symbols stay current.
    withoutSymbols: (!settings.hasSymbols && format !== 'static') || undefined,
    plugins: settings.plugins.map(({ name, css }) => ({ name, css })),
    stages: stages.map((stage) => ({
      title: stage.title,
      // The list of what to do follows from the files.
      description: settings.hasExercises ? undefined : stage.description,
      commit: stage.info.commit,
      lines: stage.single?.lines,
    })),
    guide: guide && describeGuide(guide),
    tabs: last?.manifestPaths,
    files: settings.selection.files.map((file) => ({
      ...file,
      content: undefined,
      url: undefined,
      foundAs: undefined,
    })),
  };
  const ofOptions = sha256([JSON.stringify(described)]).slice(0, 32);
  const ofPlugins = pluginDigest.finish(settings.plugins);
  return ofPlugins ? `${ofOptions} ${ofPlugins}` : ofOptions;
}

/** What the author wrote for the stages that go in, and the images of that. */
function describeGuide({ chapters, material, images, stageCount }: Guide): unknown {
  const goesIn = (stage = 0): boolean => stage < stageCount;
  return [
    ...chapters.flatMap(({ title, depth, text, passages }) =>
      passages
        .filter(({ stage }) => goesIn(stage))
        .map(({ stage, lines: [first, last] }) => [
          first === 1 && title,
          depth,
          stage,
          text.split('\n').slice(first - 1, last),
        ]),
    ),
    ...material.flatMap(({ path, stages }) => (goesIn(stages[0]) && images.get(path)) || []),
  ];
}

/** The first snapshots stored no hash of their plugins, so for them the options alone decide. */
export function isSameDigest(stored: string | undefined, current: string): boolean {
  return stored === current || stored === current.split(' ')[0];
}
