import { baseName, resolvePath } from '../../format/base/tree-path.js';
import { splitPlace } from '../../format/places/parse-place.js';
import type { ManifestFile } from '../config/selection.js';
import type { Settings } from '../config/settings.js';
import type { DescribedFile } from '../read/describe-file.js';
import type { ReadStage } from '../read/read-stages.js';
import type { Guide } from '../run/present.js';
import { earlySteps } from './early-steps.js';
import { closedMaterial } from './guide-material.js';

/** All that the steps after `read` make a snapshot from. */
export interface Lesson {
  stages: ReadStage[];
  settings: Settings;
  guide?: Guide;
}

export interface EarlyPart extends Lesson {
  /** Tour steps that are held back because their stage cannot be told. */
  lostSteps: Settings['tour'];
  /** Paths of the lesson's manifest and of its guide's files. They tell of the later stages, so they are held back too. */
  manifests: string[];
}

/**
 * The first `count` stages, with only what the author wrote about them. Both `--up-to` and the open part of
 * a locked snapshot are built from this alone, so that no later step can give anything away.
 */
export function earlyPart({ stages, settings, guide }: Lesson, count: number): EarlyPart {
  const rewritten = rewrittenPaths(stages, count);
  const names = manifestNamesIn(stages, settings.holdBack);
  const isOfGuide = closedMaterial(guide, (stage) => stage < count);
  const manifests = new Set<string>();
  const early = stages.slice(0, count).map((stage): ReadStage => {
    const files = stage.files.flatMap((file): DescribedFile | [] => {
      const { path, manifestFile } = file;
      if (names.has(baseName(path)) || isOfGuide(file)) {
        manifests.add(path);
        return [];
      }
      return manifestFile && rewritten.has(path)
        ? { ...file, manifestFile: withoutMarks(manifestFile) }
        : file;
    });
    return { ...stage, files, changes: stage.changes.filter(({ path }) => !manifests.has(path)) };
  });

  const newest = new Map(early.flatMap(({ files }) => files.map((file) => [file.path, file])));
  const { kept, lost } = earlySteps(settings.tour, stages, count);
  const { defaultFile, selection } = settings;
  const isEarly = (typed: string): boolean =>
    newest.has(typed) || newest.has(resolvePath('', typed.replaceAll('\\', '/')) ?? '');
  return {
    stages: early.map((stage) => ({ ...stage, manifestPaths: stage.manifestPaths.filter(isEarly) })),
    settings: {
      ...settings,
      isDiff: settings.isDiff && count > 1,
      selection: { ...selection, files: [...newest.values()].flatMap((file) => file.manifestFile ?? []) },
      defaultFile:
        defaultFile && isEarly(splitPlace(defaultFile.path, isEarly).path) ? defaultFile : undefined,
      tour: kept,
    },
    guide,
    lostSteps: lost,
    manifests: [...manifests],
  };
}

function manifestNamesIn(
  stages: readonly ReadStage[],
  { manifestNames, manifestBytes }: Settings['holdBack'],
): Set<string> {
  if (!manifestBytes) return new Set(manifestNames);
  const isCopy = ({ bytes }: DescribedFile): boolean => Buffer.compare(bytes, manifestBytes) === 0;
  const copies = stages.flatMap(({ files }) => files.filter(isCopy));
  return new Set([...manifestNames, ...copies.map(({ path }) => baseName(path))]);
}

/** The paths that a later stage adds or changes. */
function rewrittenPaths(stages: readonly ReadStage[], count: number): Set<string> {
  const paths = new Set<string>();
  for (let stage = count; stage < stages.length; stage++) {
    const before = new Map(stages[stage - 1]?.files.map(({ path, hash }) => [path, hash]));
    for (const { path, hash } of stages[stage]?.files ?? []) if (before.get(path) !== hash) paths.add(path);
  }
  return paths;
}

/** Marks, notes and excerpts are about a file's last version. This names what stays, so a new key is held back. */
function withoutMarks(file: ManifestFile): ManifestFile {
  const { path, content, url, language, encoding, description, place } = file;
  return { path, content, url, language, encoding, description, place };
}
