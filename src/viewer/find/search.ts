import { inTreeOrder } from '../../format/file-tree.js';
import { Lines } from '../../format/lines.js';
import type { MessageKey } from '../../format/messages.js';
import type { FileEntry, Span } from '../../format/payload.js';
import type { App } from '../app.js';
import { afterPaint, nextTask } from '../browser/next-task.js';
import { findHits, type Query } from './find-hits.js';
import { PatternWorker } from './pattern-worker.js';

export interface Hit {
  line: number;
  span: Span;
  /** The text before the hit, the hit, and the text after it. */
  excerpt: [string, string, string];
}

export const MOST_HITS = 1_000;
/** Texts are kept for the next search until they add up to this many characters. */
const CACHED_CHARACTERS = 32_000_000;
const SLICE_MILLISECONDS = 12;
const DRAW_MILLISECONDS = 100;

/** "Search in files": goes through the stage's text files in the tree's order, and shows hits as they come. */
export class Search {
  text = '';
  switches = { matchCase: false, wholeWord: false, regex: false };
  results: { path: string; hits: Hit[] }[] = [];
  count = 0;
  isRunning = false;
  problem?: MessageKey;
  readonly #app: App;
  readonly #texts = new Map<FileEntry, string>();
  #cached = 0;
  #order?: { files: unknown; entries: FileEntry[] };
  #worker?: PatternWorker;

  constructor(app: App) {
    this.#app = app;
  }

  restart(): void {
    this.#worker?.stop();
    // A run is the current one for as long as its worker is.
    const worker = (this.#worker = new PatternWorker());
    Object.assign(this, { results: [], count: 0, problem: undefined, isRunning: this.text !== '' });
    if (!this.isRunning) return;
    void this.#run(worker)
      .catch((error: unknown) => {
        if (worker === this.#worker)
          this.problem =
            error instanceof SyntaxError
              ? 'badPattern'
              : typeof error === 'string'
                ? (error as MessageKey)
                : 'damaged';
      })
      .then(() => {
        worker.stop();
        if (worker !== this.#worker) return;
        this.isRunning = false;
        this.#app.update();
      });
  }

  async #run(worker: PatternWorker): Promise<void> {
    const { matchCase, wholeWord, regex } = this.switches;
    const source = regex ? this.text : this.text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const flags = `gm${matchCase ? '' : 'i'}${regex && /\\[pP]\{/.test(source) ? 'u' : ''}`;
    const query: Query = { pattern: new RegExp(source, flags), isWholeWord: wholeWord };
    let sliceEnd = performance.now() + SLICE_MILLISECONDS;
    let nextDraw = 0;
    for (const entry of this.#entries()) {
      const text = await this.#textOf(entry);
      if (worker !== this.#worker) return;
      const left = MOST_HITS - this.count;
      // Plain text cannot backtrack, so it needs no worker.
      const spans = regex ? await worker.find(text, query, left) : findHits(text, query, left);
      if (worker !== this.#worker) return;
      if (spans.length > 0) {
        this.results.push({ path: entry.path, hits: describe(text, spans) });
        if ((this.count += spans.length) >= MOST_HITS) return;
        if (performance.now() > nextDraw) {
          this.#app.update();
          await afterPaint();
          nextDraw = performance.now() + DRAW_MILLISECONDS;
        }
      }
      if (performance.now() < sliceEnd) continue;
      await nextTask();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
  }

  #entries(): FileEntry[] {
    const { files } = this.#app;
    if (this.#order?.files !== files) {
      this.#order = {
        files,
        entries: inTreeOrder(files.present.map(({ entry }) => entry).filter(({ encoding }) => encoding)),
      };
    }
    return this.#order.entries;
  }

  async #textOf(entry: FileEntry): Promise<string> {
    const text = this.#texts.get(entry) ?? (await this.#app.reader.text(entry));
    if (!this.#texts.has(entry) && (this.#cached += text.length) <= CACHED_CHARACTERS)
      this.#texts.set(entry, text);
    return text;
  }
}

function describe(text: string, spans: Span[]): Hit[] {
  const lines = new Lines(text);
  return spans.map((span) => {
    const [start, end] = span;
    const line = lines.numberAt(start);
    const before = text.slice(Math.max(lines.startOf(line), start - 200), start).trimStart();
    const after = text.slice(end, Math.min(lines.endOf(line), end + 120));
    return {
      line,
      span,
      excerpt: [
        before.length > 14 ? `…${[...before].slice(-12).join('')}` : before,
        text.slice(start, end).slice(0, 120),
        after,
      ],
    };
  });
}
