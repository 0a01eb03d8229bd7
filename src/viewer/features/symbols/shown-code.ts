import { findNamed, nameDefinitions } from '../../../format/places/find-named.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import type { Source } from '../../../format/snapshot/source.js';
import { openSymbols } from '../../../format/symbols/open-symbols.js';
import type { StageSymbols } from '../../../format/symbols/types.js';
import { listedFiles } from '../../code/listed-files.js';
import type { Content, Navigation, Shown, Stateful } from '../../contract.js';
import type { Place } from '../../state/place.js';
import { route } from '../../state/route.js';
import { sideOf, type DrawnName, type Side } from './code-names.js';
import { Decorations } from './decorations.js';
import { pacedSource, type PacedSource } from './paced-source.js';

/** The stage on show, and the one before it for the removed lines of a diff. */
const KEPT_STAGES = 2;

/** Joins the code on show to its symbols. */
export class ShownCode {
  /** Empty until the symbols are decoded. */
  sides: readonly Side[] = [];
  decorations?: Decorations;
  readonly #viewer: Shown & Stateful & Navigation;
  readonly #sources = new Map<Source, PacedSource>();
  readonly #onReady: () => void;
  readonly #stages = new Map<number, StageSymbols>();
  readonly #listings = new WeakMap<Element, Promise<Side[]>>();
  #content?: Content;
  #loading?: Promise<readonly Side[]>;

  constructor(viewer: Shown & Stateful & Navigation, onReady: () => void) {
    this.#viewer = viewer;
    this.#onReady = onReady;
  }

  symbolsOf(stage: number): StageSymbols {
    const symbols = this.#stages.get(stage) ?? openSymbols(this.#pacedPart(stage), stage);
    this.#stages.delete(stage);
    this.#stages.set(stage, symbols);
    for (const old of [...this.#stages.keys()].slice(0, -KEPT_STAGES)) this.#stages.delete(old);
    return symbols;
  }

  /** The text of the listing that a row is in, if it is in one. */
  listed(row: HTMLElement): Promise<Side[]> | undefined {
    const holder = row.parentElement as Element;
    const listed = listedFiles.get(holder);
    if (listed && !this.#listings.has(holder))
      this.#listings.set(
        holder,
        this.#read('data-line', listed.file, listed.stage).catch(() => []),
      );
    return this.#listings.get(holder);
  }

  /** A name of a listing, where the code view draws it. This opens its file. */
  async enter(name: DrawnName): Promise<DrawnName | undefined> {
    if (!listedFiles.has(name.row.parentElement as Element)) return name;
    const { file, stage, lines } = name.side;
    const line = lines.numberAt(name.span[0]);
    await this.#viewer.go({ stage, file: file.entry.path, lines: [line, line], isPointed: true });
    const [side] = await this.ready();
    const row = this.#content?.element.querySelector<HTMLElement>(`[data-line="${line}"]`);
    return side?.file.entry === file.entry && row ? { ...name, side, row } : undefined;
  }

  /** Gives a link's `at` its lines, if it names one definition. */
  async find(target: Place): Promise<Place> {
    const { index, source, files, store } = this.#viewer;
    const { place, files: inStage } = route(index, { place: store.state.place, files }, target);
    const entry = inStage.byPath.get(place.file ?? '')?.entry;
    if (!entry) return target;
    const [side] = await this.#read('data-line', await source.file(entry), inStage.stage);
    const [only, other] = side
      ? findNamed(nameDefinitions(side.symbols.outline), target.at ?? '', side.lines)
      : [];
    return only && !other ? { ...target, at: undefined, lines: only.lines } : target;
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

  #pacedPart(stage: number): PacedSource {
    const { source } = this.#viewer;
    const part = source.partOf?.(stage) ?? source;
    if (!this.#sources.has(part)) this.#sources.set(part, pacedSource(part));
    return this.#sources.get(part) as PacedSource;
  }

  async #read(attribute: Side['attribute'], file: OpenFile, stage: number): Promise<Side[]> {
    const symbols = await this.symbolsOf(stage).ofFile(file);
    return symbols ? [sideOf(attribute, file, stage, symbols)] : [];
  }

  async #load(content: Content | undefined): Promise<readonly Side[]> {
    if (!content?.code || !content.subject || content.subject.file.isPartial) return [];
    const { source, files, links } = this.#viewer;
    const { file, stageFile } = content.subject;
    const { change, previous } = stageFile;
    // Beside a lock, the stage before is not the one that this is compared with.
    const { stages, parts } = source.index;
    const followsIt = !stages[files.stage - 1]?.isLocked && parts?.[files.stage - 1] === parts?.[files.stage];
    const old = followsIt && (change === 'removed' ? file : previous && (await source.file(previous)));
    const sides = [
      ...(change === 'removed' ? [] : await this.#read('data-line', file, files.stage)),
      ...(old ? await this.#read('data-old-line', old, files.stage - 1) : []),
    ];
    if (content === this.#content) {
      this.sides = sides;
      this.decorations = new Decorations(content.element, sides, links);
      this.#onReady();
    }
    return sides;
  }
}
