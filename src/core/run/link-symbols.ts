import type { FileAnalysis } from '../../analyse/analyser.js';
import { loadSymbolLanguage, symbolLanguageId } from '../../analyse/symbols/languages/registry.js';
import type { StageFile } from '../../analyse/symbols/link/stage-index.js';
import type { RecordedVersion } from '../../analyse/symbols/store/write-symbols.js';
import { baseName } from '../../format/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import type { Version } from '../read/join-stages.js';
import { decodeText } from '../text/decode-text.js';
import type { Project } from './present.js';

/** Links the names of each stage across its files. Gives the block of symbol data, if there is any. */
export async function linkSymbols(
  { name, stages, versions }: Project,
  contents: Map<Version, FileAnalysis>,
  build: BuildContext,
): Promise<Uint8Array | undefined> {
  if (![...contents.values()].some(({ symbols }) => symbols)) return undefined;
  const { SymbolLinker } = await import('../../analyse/symbols/symbol-linker.js');
  const { writeSymbols } = await import('../../analyse/symbols/store/write-symbols.js');
  const linker = build.memo.get(`symbol linker ${name}`, () => new SymbolLinker(baseName(name)));
  const all: (RecordedVersion & { version: Version; file: StageFile })[] = [];
  for (const version of versions)
    all.push({
      path: version.path,
      recordings: [],
      version,
      file: await stageFileOf(version, contents.get(version)),
    });

  for (const stage of stages.keys()) {
    const here = all.filter(
      ({ version }) => version.isInTree && version.firstStage <= stage && stage <= version.lastStage,
    );
    linker.moveTo(here.map(({ file }) => file));
    for (const { path, file, recordings } of here) {
      if (!file.symbols) continue;
      if (!linker.isLinked(path)) await build.yieldToEventLoop();
      const recording = linker.recordingOf(path);
      if (recording && recording !== recordings.at(-1)?.recording)
        recordings.push({ firstStage: stage, recording });
    }
  }
  return writeSymbols(all);
}

async function stageFileOf(version: Version, analysis: FileAnalysis | undefined): Promise<StageFile> {
  const { path, hash, bytes, encoding } = version;
  const id = symbolLanguageId(version);
  const facts = analysis?.symbols;
  return {
    path,
    key: `${hash} ${encoding} ${id} ${facts?.names.starts.length}`,
    text: () => (encoding ? decodeText(bytes, encoding) : undefined),
    symbols: facts && id ? { facts, language: await loadSymbolLanguage(id) } : undefined,
  };
}
