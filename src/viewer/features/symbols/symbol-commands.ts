import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { entriesOf } from '../../../format/snapshot/stage-entries.js';
import { StyledText } from '../../../format/text/styled-text.js';
import type { Definition, Resolution, StageSymbols } from '../../../format/symbols/types.js';
import { afterPaint } from '../../browser/next-task.js';
import type { Viewer } from '../../contract.js';
import type { Links } from '../../draw/links.js';
import type { Slice } from '../../state/store.js';
import type { DrawnName } from './code-names.js';
import { describeDefinition, type Description } from './describe-definition.js';
import { Implementations } from './implementations.js';
import { keepInView } from './name-cursor.js';
import { readReferences } from './read-references.js';
import type { SYMBOL_TRANSITIONS, SymbolsState } from './symbol-state.js';

/** What a reader can do with a name. */
export class SymbolCommands {
  /** Links that remember where they were followed from. */
  readonly links: Links;
  readonly #viewer: Viewer;
  readonly #slice: Slice<SymbolsState, typeof SYMBOL_TRANSITIONS>;
  #reading?: AbortController;

  constructor(
    viewer: Viewer,
    slice: Slice<SymbolsState, typeof SYMBOL_TRANSITIONS>,
    private readonly symbolsOf: (stage: number) => StageSymbols,
  ) {
    this.#viewer = viewer;
    this.#slice = slice;
    this.links = {
      hrefOf: viewer.links.hrefOf,
      follow: (place) => (event) => {
        viewer.links.follow(place)(event);
        if (event.defaultPrevented) this.#remember();
      },
    };
    viewer.signal.addEventListener('abort', () => this.#reading?.abort());
  }

  async show(name: DrawnName): Promise<void> {
    const signal = this.#restart();
    const resolution = await this.#resolve(name);
    if (!resolution || signal.aborted) return;
    this.#open(name, resolution, signal);
    const { bottom = 0 } = this.#viewer.find('.ec-scroll')?.getBoundingClientRect() ?? {};
    if (name.row.getBoundingClientRect().bottom > bottom) keepInView(name.row);
  }

  async jump(name: DrawnName): Promise<void> {
    const signal = this.#restart();
    const resolution = await this.#resolve(name);
    if (!resolution || signal.aborted) return;
    const { side, span } = name;
    const [best] = resolution.definitions;
    const isElsewhere =
      best && (best.path !== side.file.entry.path || best.line !== side.lines.numberAt(span[0]));
    // The panel says when the jump is a guess, and has the way back that an embed's address cannot give.
    const needsPanel =
      !isElsewhere || !resolution.isExact || !this.#viewer.isPage || this.#slice.state.symbol;
    if (needsPanel) this.#open(name, resolution, signal);
    if (!isElsewhere) return;
    if (needsPanel) this.#remember();
    await this.#viewer.go({ stage: side.stage, file: best.path, lines: [best.line, best.line] });
  }

  goBack(): void {
    const stop = this.#slice.state.trail.at(-1);
    this.#slice.actions.goBack();
    if (stop) void this.#viewer.go(stop.place, { bookmark: stop.bookmark });
  }

  close(): void {
    this.#reading?.abort();
    this.#slice.actions.close();
  }

  #restart(): AbortSignal {
    this.#reading?.abort();
    return (this.#reading = new AbortController()).signal;
  }

  #resolve({ side, span }: DrawnName): Promise<Resolution | undefined> {
    return this.#viewer.waitFor(side.symbols.resolve(span)).catch(() => this.#reportDamage());
  }

  #open({ side }: DrawnName, resolution: Resolution, signal: AbortSignal): void {
    const { name, definitions, isExact, uses } = resolution;
    const { actions } = this.#slice;
    actions.open({ name, stage: side.stage, definitions, isExact, uses: new Map([[side.file.entry, uses]]) });
    for (const column of this.#viewer.root.querySelectorAll('.ec-symbol-body, .ec-symbol-body > div'))
      column.scrollTo(0, 0);
    const reading = [
      readReferences(resolution, signal, actions.addReferences).then(() =>
        this.#implement(resolution, side, signal),
      ),
      this.#describe(resolution, side, signal),
    ];
    Promise.all(reading).catch(() => this.#reportDamage());
  }

  async #implement(resolution: Resolution, { stage }: DrawnName['side'], signal: AbortSignal): Promise<void> {
    const { source, index } = this.#viewer;
    const open = async (path: string): Promise<OpenFile | undefined> => {
      const entry = entriesOf(index, stage).find((each) => each.path === path);
      return entry && source.file(entry);
    };
    const found = signal.aborted
      ? []
      : await new Implementations(this.symbolsOf(stage), open, signal).of(resolution);
    if (!signal.aborted && found.length > 0) this.#slice.actions.implement(found);
  }

  async #describe(
    { definitions: [first, second], isExact }: Resolution,
    side: DrawnName['side'],
    signal: AbortSignal,
  ): Promise<void> {
    // The definitions are shown first, since colouring a signature may take the tokens of a long file.
    await afterPaint();
    const description = first && (await this.#descriptionOf(first, side));
    if (!description) return;
    // In C and C++, the comment is often on the declaration in the header.
    if (!description.doc && isExact && second)
      description.doc = (await this.#descriptionOf(second, side))?.doc ?? '';
    if (!signal.aborted) this.#slice.actions.describe(description);
  }

  async #descriptionOf(
    definition: Definition,
    side: DrawnName['side'],
  ): Promise<(Description & { text: StyledText }) | undefined> {
    const { source, index } = this.#viewer;
    const entry = entriesOf(index, side.stage).find(({ path }) => path === definition.path);
    if (!entry) return undefined;
    const file = entry === side.file.entry ? side.file : await source.file(entry);
    const text = new StyledText(file.text, file.tokens, { cuts: file.view.cuts });
    return { ...describeDefinition(text.lines, entry.language ?? '', definition), text };
  }

  #remember(): void {
    const { store, bookmark } = this.#viewer;
    this.#slice.actions.leave({ place: store.state.place, bookmark: bookmark() });
  }

  #reportDamage(): undefined {
    this.#viewer.say(this.#viewer.t('damaged'));
  }
}
