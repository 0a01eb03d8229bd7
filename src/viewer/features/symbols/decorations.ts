import type { Span } from '../../../format/snapshot/payload.js';
import { create } from '../../browser/create.js';
import { placeLink, type Links } from '../../draw/links.js';
import { rangeOf, ROW_SELECTOR, unwrap, wrap, type Side } from './code-names.js';
import { keepSelection } from './keep-selection.js';

/** Adds the links of import lines, and the lit uses of a name, to the rows of one drawn file. */
export class Decorations {
  readonly #code: HTMLElement;
  readonly #sides: readonly Side[];
  readonly #links: Links;
  readonly #imports: Map<Side, Map<number, { span: Span; path: string }[]>>;
  #uses = new Map<Side, Map<number, { span: Span }[]>>();
  #litSpans = '';

  constructor(code: HTMLElement, sides: readonly Side[], links: Links) {
    this.#code = code;
    this.#sides = sides;
    this.#links = links;
    this.#imports = new Map(sides.map((side) => [side, byLine(side, side.symbols.imports)]));
    for (const row of this.#rows) this.#linkImports(row);
    // A long file's rows are drawn in slices.
    new MutationObserver((records) => {
      for (const node of records.flatMap(({ addedNodes }) => [...addedNodes])) {
        if (!(node instanceof HTMLElement)) continue;
        const rows = node.matches(ROW_SELECTOR) ? [node] : node.querySelectorAll<HTMLElement>(ROW_SELECTOR);
        for (const row of rows) {
          this.#linkImports(row);
          this.#lightUses(row);
        }
      }
    }).observe(code, { childList: true, subtree: true });
  }

  /** Lights these uses, in place of any others. */
  light(usesOf: (side: Side) => readonly Span[]): void {
    const uses = this.#sides.map((side) => [side, usesOf(side)] as const);
    const litSpans = uses.map(([, spans]) => spans).join(';');
    if (litSpans === this.#litSpans) return;
    this.#litSpans = litSpans;
    this.#uses = new Map(
      uses.map(([side, spans]) => [
        side,
        byLine(
          side,
          spans.map((span) => ({ span })),
        ),
      ]),
    );
    // On a slow machine, a double click has selected the name by now.
    keepSelection(this.#code, () => {
      this.#code.querySelectorAll('.ec-use').forEach(unwrap);
      for (const row of this.#rows) this.#lightUses(row);
    });
  }

  get #rows(): Iterable<HTMLElement> {
    return this.#code.querySelectorAll<HTMLElement>(ROW_SELECTOR);
  }

  #linkImports(row: HTMLElement): void {
    for (const { side, span, path } of inRow(this.#imports, row)) {
      // The row may have a link here already, to the path as it is written.
      for (const link of row.querySelectorAll('a'))
        if (rangeOf({ side, row, span })?.intersectsNode(link)) unwrap(link);
      wrap({ side, row, span }, placeLink(this.#links, { stage: side.stage, file: path }));
    }
  }

  #lightUses(row: HTMLElement): void {
    const uses = inRow(this.#uses, row);
    if (uses.length === 0 || row.querySelector('.ec-use')) return;
    for (const { side, span } of uses) wrap({ side, row, span }, create('mark', 'ec-use'));
  }
}

function byLine<Item extends { span: Span }>({ lines }: Side, items: readonly Item[]): Map<number, Item[]> {
  const found = new Map<number, Item[]>();
  for (const item of items) {
    const line = lines.numberAt(item.span[0]);
    found.set(line, [...(found.get(line) ?? []), item]);
  }
  return found;
}

function inRow<Item>(all: Map<Side, Map<number, Item[]>>, row: HTMLElement): (Item & { side: Side })[] {
  const [side, items] = [...all].find(([{ attribute }]) => row.hasAttribute(attribute)) ?? [];
  if (!side) return [];
  return (items?.get(Number(row.getAttribute(side.attribute))) ?? []).map((item) => ({ ...item, side }));
}
