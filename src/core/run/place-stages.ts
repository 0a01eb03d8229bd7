import type { FileAnalysis } from '../../analyse/analyser.js';
import type { PlaceFile, PlaceStage } from '../../analyse/base/place-file.js';
import { textOf } from '../read/describe-file.js';
import type { Version } from '../read/join-stages.js';
import type { Project } from './present.js';

/**
 * The stages as places see them. Nothing is listed or decoded until a place asks, and stages that share a
 * file share what was found in it.
 *
 * @param analyses The symbols of each file that has them.
 */
export function placeStagesOf(
  { stages, versions }: Project,
  analyses: Map<Version, FileAnalysis>,
): PlaceStage[] {
  const opened = new Map<Version, PlaceFile | undefined>();
  const open = (version: Version): PlaceFile | undefined => {
    if (!opened.has(version)) {
      const { path, language } = version;
      const text = textOf(version);
      const symbols = analyses.get(version)?.symbols;
      opened.set(version, text === undefined ? undefined : { path, language, text, symbols });
    }
    return opened.get(version);
  };
  return stages.map(({ title, isLocked }, stage) => {
    let files: PlaceStage['files'] | undefined;
    return {
      title,
      isLocked,
      get files() {
        files ??= new Map(
          versions
            .filter(({ firstStage, lastStage }) => firstStage <= stage && stage <= lastStage)
            .map((version) => [version.path, () => open(version)]),
        );
        return files;
      },
    };
  });
}
