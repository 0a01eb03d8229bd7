import { messageOf } from '../../format/base/errors.js';
import type { StageFile, StageIndex } from './link/stage-index.js';
import { writeSymbols, type RecordedVersion, type WrittenSymbols } from './store/write-symbols.js';
import type { SymbolLinker } from './symbol-linker.js';

/** One file, as it stands over one or more stages. */
export interface StageVersion extends StageFile {
  isInStage(stage: number): boolean;
}

export interface LinkOptions {
  stageCount: number;
  /** The linker will be used again, for the next build of `--watch`. */
  isKept: boolean;
  /** See `writeSymbols`. */
  levels?: Uint8Array;
  /** Awaited before each file that takes work. */
  pause(): Promise<void>;
  /** A failure costs only that file its symbols. */
  onFailure(path: string, cause: string): void;
}

export interface LinkedStages {
  block: WrittenSymbols | undefined;
  /** The definitions of a stage. The result holds until the next call. */
  indexOf(stage: number): StageIndex;
}

/** Links each stage in turn. `versions` are in the order of the snapshot's index. */
export async function linkStages(
  linker: SymbolLinker,
  versions: readonly StageVersion[],
  { stageCount, isKept, levels, pause, onFailure }: LinkOptions,
): Promise<LinkedStages> {
  const recorded = versions.map(({ path }): RecordedVersion => ({ path, recordings: [] }));
  const failed = new Set<StageVersion>();
  const moveTo = (stage: number): StageIndex => {
    const files = versions.filter((version) => version.isInStage(stage));
    linker.moveTo(files, !isKept && stage === stageCount - 1);
    return linker.index;
  };

  for (let stage = 0; stage < stageCount; stage++) {
    moveTo(stage);
    for (const [position, version] of versions.entries()) {
      if (!version.symbols || !version.isInStage(stage) || failed.has(version)) continue;
      if (!linker.isLinked(version.path)) await pause();
      const { recordings } = recorded[position] as RecordedVersion;
      try {
        const recording = linker.recordingOf(version.path);
        if (recording && recording !== recordings.at(-1)?.recording)
          recordings.push({ firstStage: stage, recording });
      } catch (error) {
        failed.add(version);
        onFailure(version.path, messageOf(error));
      }
    }
  }
  return { block: writeSymbols(recorded, levels), indexOf: moveTo };
}
