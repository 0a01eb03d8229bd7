import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { openSymbols } from '../../../format/symbols/open-symbols.js';
import type { StageSymbols } from '../../../format/symbols/types.js';
import type { Content, Navigation, Shown } from '../../contract.js';
import { sideOf, type Side } from './code-names.js';
import { Decorations } from './decorations.js';
import { pacedSource, type PacedSource } from './paced-source.js';

/** The stage on show, and the one before it for the removed lines of a diff. */
const KEPT_STAGES = 2;

/** Joins the code on show to its symbols. */
export class ShownCode {
  /** Empty until the symbols are decoded. */
  sides: readonly Side[] = [];
  decorations?: Decorations;
  readonly #viewer: Shown & Navigation;
  readonly #source: PacedSource;
  readonly #onReady: () => void;
  readonly #stages = new Map<number, StageSymbols>();
  #content?: Content;
  #loading?: Promise<readonly Side[]>;

  constructor(viewer: Shown & Navigation, onReady: () => void) {
    this.#viewer = viewer;
    this.#source = pacedSource(viewer.source);
    this.#onReady = onReady;
  }

  symbolsOf(stage: number): StageSymbols {
    const symbols = this.#stages.get(stage) ?? openSymbols(this.#source, stage);
    this.#stages.delete(stage);
    this.#stages.set(stage, symbols);
    for (const old of [...this.#stages.keys()].slice(0, -KEPT_STAGES)) this.#stages.delete(old);
    return symbols;
  }

  /** Forgets the symbols of code that is no longer on show. */
  update(): void {
    if (this.#viewer.content === this.#content) return;
    this.#content = this.#viewer.content;
    this.sides = [];
    this.decorations = this.#loading = undefined;
  }

  /** Decodes the symbols of the code on show. Damage to them costs the file only its symbols. */
  ready(): Promise<readonly Side[]> {
    this.update();
    return (this.#loading ??= this.#load(this.#content).catch(() => []));
  }

  async #load(content: Content | undefined): Promise<readonly Side[]> {
    if (!content?.code || !content.subject || content.subject.file.isPartial) return [];
    const { source, files, links } = this.#viewer;
    const { file, stageFile } = content.subject;
    const { change, previous } = stageFile;
    const read = async (attribute: Side['attribute'], each: OpenFile, stage: number): Promise<Side[]> => {
      const symbols = await this.symbolsOf(stage).ofFile(each);
      return symbols ? [sideOf(attribute, each, stage, symbols)] : [];
    };
    const old = change === 'removed' ? file : previous && (await source.file(previous));
    const sides = [
      ...(change === 'removed' ? [] : await read('data-line', file, files.stage)),
      ...(old ? await read('data-old-line', old, files.stage - 1) : []),
    ];
    if (content === this.#content) {
      this.sides = sides;
      this.decorations = new Decorations(content.element, sides, links);
      this.#onReady();
    }
    return sides;
  }
}
