import { failureWarning } from '../../analyse/analyse-content.js';
import type { FileAnalysis } from '../../analyse/analyser.js';
import { symbolWork } from '../../analyse/base/time-budget.js';
import type { DraftView } from '../../analyse/draft-view.js';
import { loadSymbolLanguage, symbolLanguageId } from '../../analyse/symbols/languages/registry.js';
import type { StageFile } from '../../analyse/symbols/link/stage-index.js';
import type { Mentions } from '../../analyse/symbols/mentions/mentions.js';
import type { RecordedVersion } from '../../analyse/symbols/store/write-symbols.js';
import type { SymbolLinker } from '../../analyse/symbols/symbol-linker.js';
import { symbolsAnalyser } from '../../analyse/symbols/symbols-analyser.js';
import { messageOf } from '../../format/base/errors.js';
import type { RichText } from '../../format/documents/rich-text.js';
import { baseName } from '../../format/base/tree-path.js';
import type { BuildContext } from '../base/build-context.js';
import type { Version } from '../read/join-stages.js';
import { decodeText } from '../text/decode-text.js';
import { collectGarbage } from './collect-garbage.js';
import type { Presentation, Project } from './present.js';
import { withinBudget } from './time-budget.js';

/** What holds an author's prose. */
interface Shown {
  views: Map<Version, DraftView>;
  presentation: Presentation;
}

/**
 * Links the names of each stage across its files, and turns the mentions in `shown` into links.
 * Gives the block of symbol data, if there is any.
 */
export async function linkSymbols(
  project: Project,
  contents: Map<Version, FileAnalysis>,
  shown: Shown,
  build: BuildContext,
): Promise<Uint8Array | undefined> {
  if (![...contents.values()].some(({ symbols }) => symbols)) return undefined;
  const { writeSymbols } = await import('../../analyse/symbols/store/write-symbols.js');
  const { Mentions } = await import('../../analyse/symbols/mentions/mentions.js');
  const mentions = new Mentions();
  followProse(shown, mentions);
  const recorded = await recordStages(project, contents, mentions, build);
  if (!isWatched(build)) collectGarbage();
  mentions.link();
  return writeSymbols(recorded);
}

async function recordStages(
  { name, stages, versions }: Project,
  contents: Map<Version, FileAnalysis>,
  mentions: Mentions,
  build: BuildContext,
): Promise<RecordedVersion[]> {
  const { SymbolLinker } = await import('../../analyse/symbols/symbol-linker.js');
  const create = (): SymbolLinker => new SymbolLinker(baseName(name));
  const linker = isWatched(build) ? build.memo.get(`symbol linker ${name}`, create) : create();
  const all: (RecordedVersion & { version: Version; file: StageFile })[] = [];
  for (const version of versions)
    all.push({
      path: version.path,
      recordings: [],
      version,
      file: await stageFileOf(version, contents.get(version)),
    });

  const failed = new Set<Version>();
  for (const stage of stages.keys()) {
    const here = all.filter(
      ({ version }) => version.isInTree && version.firstStage <= stage && stage <= version.lastStage,
    );
    linker.moveTo(
      here.map(({ file }) => file),
      !isWatched(build) && stage === stages.length - 1,
    );
    mentions.find(stage, linker.index);
    for (const { version, file, recordings } of here) {
      if (!file.symbols || failed.has(version)) continue;
      if (!linker.isLinked(version.path)) {
        await build.yieldToEventLoop();
        if (!link(version, linker, build)) failed.add(version);
        if (failed.has(version)) continue;
      }
      const recording = linker.recordingOf(version.path);
      if (recording && recording !== recordings.at(-1)?.recording)
        recordings.push({ firstStage: stage, recording });
    }
  }
  return all;
}

/** The linker holds much of a build's memory, so it is kept only where another build will follow. */
function isWatched({ dependencies }: BuildContext): boolean {
  return dependencies !== undefined;
}

/** Says whether it worked. A failure costs that file its symbols, with a warning. */
function link({ path, bytes }: Version, linker: SymbolLinker, build: BuildContext): boolean {
  const { code, loss } = symbolsAnalyser.failure;
  try {
    if (withinBudget(symbolWork(bytes.length), () => linker.recordingOf(path))) return true;
    build.warn(failureWarning(path, { code: 'time-budget', loss, cause: 'it took too long' }));
  } catch (error) {
    build.warn(failureWarning(path, { code, loss, cause: messageOf(error) }));
  }
  return false;
}

function followProse({ views, presentation }: Shown, mentions: Mentions): void {
  const describe = (holder: { description?: RichText }, first: number, last: number): void => {
    holder.description &&= mentions.follow(holder.description, first, last);
  };
  const lastStage = presentation.stages.length - 1;
  describe(presentation, 0, lastStage);
  presentation.stages.forEach((each, stage) => describe(each, stage, stage));
  for (const tour of presentation.tours) {
    describe(tour, 0, lastStage);
    for (const step of tour.steps) step.text = mentions.follow(step.text, step.stage ?? 0, step.stage ?? 0);
  }
  for (const [{ firstStage: first, lastStage: last }, { view }] of views) {
    describe(view, first, last);
    view.notes &&= view.notes.map((note) => ({ ...note, text: mentions.follow(note.text, first, last) }));
  }
}

async function stageFileOf(version: Version, analysis: FileAnalysis | undefined): Promise<StageFile> {
  const { path, hash, bytes, encoding } = version;
  const id = symbolLanguageId(version);
  const packed = analysis?.symbols;
  return {
    path,
    key: `${hash} ${encoding} ${id} ${packed?.uses.length}`,
    text: () => (encoding ? decodeText(bytes, encoding) : undefined),
    symbols: packed && id ? { packed, language: await loadSymbolLanguage(id) } : undefined,
  };
}
