import type { RichElement, RichText } from '../../format/documents/rich-text.js';
import { inTreeOrder } from '../../format/files/file-tree.js';
import { Lines } from '../../format/text/lines.js';
import type { MessageKey } from '../../format/base/messages.js';
import type { FileEntry } from '../../format/snapshot/payload.js';
import { afterPaint, nextTask } from '../browser/next-task.js';
import type { Extended, Searched, Shown, Stateful, Surface } from '../contract.js';
import type { StageFiles } from '../state/stage-files.js';
import type { FileHits, Finder } from '../state/state.js';
import { hitAt } from './excerpt.js';
import { findPlainHits, MOST_HITS } from './find-hits.js';
import { pathFilter } from './path-filter.js';
import { PatternWorker, SearchProblem } from './pattern-worker.js';
import { searchPattern } from './search-pattern.js';

/** Texts are kept for the next search until they add up to this many characters. */
const CACHED_CHARACTERS = 32_000_000;
const SLICE_MILLISECONDS = 12;
const DRAW_MILLISECONDS = 100;

/** Runs "Search in files" anew whenever the fields or the stage change. */
export function followSearch(viewer: Shown & Stateful & Surface & Extended): void {
  const search = new Search(viewer);
  let running: AbortController | undefined;
  viewer.signal.addEventListener('abort', () => running?.abort());
  viewer.store.subscribe(({ finder, place }, before) => {
    if (finder === before.finder && place.stage === before.place.stage) return;
    running?.abort();
    if (finder.query === '') return;
    const { signal } = (running = new AbortController());
    void search
      .run(viewer.files, finder, signal, viewer.actions.addHits)
      .then(() => undefined, problemOf)
      .then((problem) => {
        if (!signal.aborted) viewer.actions.endSearch(problem);
      });
  });
}

/** A listing's text is its file's, which is searched as such. */
function wordsOf(nodes: RichText = []): string {
  const ofElement = ({ tag, listing, children }: RichElement): string =>
    (listing ? '' : wordsOf(children)) + (/^(?:p|li|t[dh]|d[dt]|br|pre|h\d)$/.test(tag) ? ' ' : '');
  return nodes.map((node) => (typeof node === 'string' ? node : ofElement(node))).join('');
}

function problemOf(error: unknown): MessageKey {
  if (error instanceof SearchProblem) return error.key;
  return error instanceof SyntaxError ? 'badPattern' : 'damaged';
}

/** Goes through the prose, then a stage's text files in the tree's order, and reports hits as they come. */
class Search {
  readonly #viewer: Shown & Extended;
  readonly #texts = new Map<FileEntry, Searched>();
  readonly #orders = new WeakMap<StageFiles, FileEntry[]>();
  #prose?: Promise<(Searched & { path: string })[]>;
  #cachedCharacters = 0;

  constructor(viewer: Shown & Extended) {
    this.#viewer = viewer;
  }

  async run(
    files: StageFiles,
    finder: Finder,
    signal: AbortSignal,
    report: (found: FileHits[]) => void,
  ): Promise<void> {
    const pattern = searchPattern(finder.query, finder.switches);
    const isWanted = pathFilter(finder.paths);
    const worker = new PatternWorker();
    signal.addEventListener('abort', () => worker.stop());
    const unreported: FileHits[] = [];
    let left = MOST_HITS;
    let sliceEnd = performance.now() + SLICE_MILLISECONDS;
    let nextDraw = 0;
    try {
      const prose = finder.paths ? [] : await (this.#prose ??= this.#readProse());
      for (const entry of [...prose, ...this.#entriesOf(files)]) {
        const isProse = 'text' in entry;
        if (!isProse && !isWanted(entry.path)) continue;
        const { text, locate } = isProse ? entry : await this.#textOf(entry);
        if (signal.aborted) return;
        // Plain text cannot backtrack, so it needs no worker.
        const spans = finder.switches.regex
          ? await worker.find(text, pattern, left)
          : findPlainHits(text, pattern, left);
        if (signal.aborted) return;
        if (spans.length > 0) {
          const lines = new Lines(text);
          const hits = spans.map((span) => hitAt(lines, span));
          unreported.push({ path: entry.path, isProse, hits: locate ? hits.map(locate) : hits });
          left -= spans.length;
          if (left <= 0) return;
        }
        if (unreported.length > 0 && performance.now() > nextDraw) {
          report(unreported.splice(0));
          await afterPaint();
          nextDraw = performance.now() + DRAW_MILLISECONDS;
        }
        if (performance.now() < sliceEnd) continue;
        await nextTask();
        sliceEnd = performance.now() + SLICE_MILLISECONDS;
      }
    } finally {
      worker.stop();
      if (!signal.aborted) report(unreported);
    }
  }

  async #readProse(): Promise<(Searched & { path: string })[]> {
    const all = await Promise.all(
      this.#viewer.extensions.map(async (extension) => extension.prose?.() ?? []),
    );
    return all.flat().map(({ title, blocks }) => ({
      path: title,
      text: blocks.map(({ text }) => wordsOf(text).replace(/\s+/g, ' ').trim()).join('\n'),
      locate: (hit) => ({ ...hit, place: blocks[hit.line - 1]?.place }),
    }));
  }

  #entriesOf(files: StageFiles): FileEntry[] {
    let entries = this.#orders.get(files);
    if (!entries) {
      entries = inTreeOrder(files.present.map(({ entry }) => entry).filter(({ encoding }) => encoding));
      this.#orders.set(files, entries);
    }
    return entries;
  }

  async #textOf(entry: FileEntry): Promise<Searched> {
    const cached = this.#texts.get(entry);
    if (cached !== undefined) return cached;
    const { source, extensions } = this.#viewer;
    const ofFeature = extensions.map((extension) => extension.searchable?.(entry)).find(Boolean);
    const searched = (await ofFeature) ?? { text: await source.text(entry) };
    // What such a source can give may change.
    if (source.mayWait) return searched;
    this.#cachedCharacters += searched.text.length;
    if (this.#cachedCharacters <= CACHED_CHARACTERS) this.#texts.set(entry, searched);
    return searched;
  }
}
