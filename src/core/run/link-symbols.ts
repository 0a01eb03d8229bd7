import { failureWarning } from '../../analyse/analyse-content.js';
import type { FileAnalysis } from '../../analyse/analyser.js';
import { loadSymbolLanguage, symbolLanguageId } from '../../analyse/symbols/languages/registry.js';
import type { LinkedStages, StageVersion } from '../../analyse/symbols/link-stages.js';
import type { SymbolLinker } from '../../analyse/symbols/symbol-linker.js';
import { symbolsAnalyser } from '../../analyse/symbols/symbols-analyser.js';
import { baseName } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import type { Version } from '../read/join-stages.js';
import { decodeText } from '../text/decode-text.js';
import type { Project } from './present.js';

/** Links the names of each stage across its files. Undefined when no file has any. */
export async function linkSymbols(
  { name, stages, versions, symbolLevels }: Project,
  analyses: Map<Version, FileAnalysis>,
  build: BuildContext,
): Promise<LinkedStages | undefined> {
  if (![...analyses.values()].some(({ symbols }) => symbols)) return undefined;
  const { linkStages } = await import('../../analyse/symbols/link-stages.js');
  const { SymbolLinker } = await import('../../analyse/symbols/symbol-linker.js');
  // The linker holds much of a build's memory, so it is kept only where another build will follow.
  const isKept = build.dependencies !== undefined;
  const create = (): SymbolLinker => new SymbolLinker(baseName(name));
  const linker = isKept ? build.memo.get(`symbol linker ${name}`, create) : create();
  const files: StageVersion[] = [];
  for (const version of versions) files.push(await stageVersionOf(version, analyses.get(version)));
  return linkStages(linker, files, {
    stageCount: stages.length,
    isKept,
    levels: symbolLevels,
    pause: () => build.yieldToEventLoop(),
    onFailure: (path, cause) => build.warn(failureWarning(path, { ...symbolsAnalyser.failure, cause })),
  });
}

async function stageVersionOf(version: Version, analysis: FileAnalysis | undefined): Promise<StageVersion> {
  const { path, hash, bytes, encoding, firstStage, lastStage, isInTree } = version;
  const id = symbolLanguageId(version);
  const packed = analysis?.symbols;
  return {
    path,
    key: `${hash} ${encoding} ${id} ${packed?.uses.length}`,
    isInStage: (stage) => isInTree && firstStage <= stage && stage <= lastStage,
    text: () => (encoding ? decodeText(bytes, encoding) : undefined),
    symbols: packed && id ? { packed, language: await loadSymbolLanguage(id) } : undefined,
  };
}
