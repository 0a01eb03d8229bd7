import { Lines } from '../../../format/text/lines.js';
import type { Span } from '../../../format/snapshot/payload.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import type { FileSymbols } from '../../../format/symbols/types.js';

export const ROW_SELECTOR = '[data-line], [data-old-line]';

/** A tap is less exact than a letter. */
const REACH_PIXELS = 3;

/** One text of those on show: the file, or in a diff also its version before. */
export interface Side {
  attribute: 'data-line' | 'data-old-line';
  file: OpenFile;
  /** From 0. */
  stage: number;
  symbols: FileSymbols;
  lines: Lines;
}

/** A name where it is drawn. */
export interface DrawnName {
  side: Side;
  row: HTMLElement;
  span: Span;
}

export function sideOf(
  attribute: Side['attribute'],
  file: OpenFile,
  stage: number,
  symbols: FileSymbols,
): Side {
  return { attribute, file, stage, symbols, lines: new Lines(file.text) };
}

/** The names of a row, from left to right. Rows hold no element for each name, which would slow every file down. */
export function namesInRow(sides: readonly Side[], row: HTMLElement): DrawnName[] {
  const side = sides.find(({ attribute }) => row.hasAttribute(attribute));
  if (!side) return [];
  const line = Number(row.getAttribute(side.attribute));
  const spans = side.symbols.namesIn([side.lines.startOf(line), side.lines.endOf(line)]);
  return spans.map((span) => ({ side, row, span }));
}

export function nameAtPoint(
  sides: readonly Side[],
  row: HTMLElement,
  x: number,
  y: number,
): DrawnName | undefined {
  const pieces = piecesOf(row);
  const names = namesInRow(sides, row);
  const lies = (reach: number) => (name: DrawnName) =>
    [...(rangeOf(withSigil(name), pieces)?.getClientRects() ?? [])].some(
      ({ left, right, top, bottom }) =>
        left - reach <= x && x <= right + reach && top - REACH_PIXELS <= y && y <= bottom + REACH_PIXELS,
    );
  return names.find(lies(0)) ?? names.find(lies(REACH_PIXELS));
}

/** The `$` of PHP and Bash is not stored with a name, but a reader takes the two for one word. */
function withSigil(name: DrawnName): DrawnName {
  const [start, end] = name.span;
  return name.side.file.text[start - 1] === '$' ? { ...name, span: [start - 1, end] } : name;
}

/** Undefined when the row does not show the span, as past a cap. */
export function rangeOf({ side, row, span }: DrawnName, pieces = piecesOf(row)): Range | undefined {
  const lineStart = side.lines.startOf(Number(row.getAttribute(side.attribute)));
  const [start = 0, end = 0] = span.map((offset) => columnOf(side.file, lineStart, offset));
  return rangeOfColumns([start, end], pieces);
}

export function rangeOfColumns([start, end]: Span, pieces: ReturnType<typeof piecesOf>): Range | undefined {
  const first = pieces.find(({ node, column }) => start < column + node.length);
  const last = pieces.find(({ node, column }) => end <= column + node.length);
  if (!first || !last || start === end) return undefined;
  const range = new Range();
  range.setStart(first.node, start - first.column);
  range.setEnd(last.node, end - last.column);
  return range;
}

export function selectRange({ startContainer, startOffset, endContainer, endOffset }: Range): void {
  getSelection()?.setBaseAndExtent(startContainer, startOffset, endContainer, endOffset);
}

/** Puts an element around a span of a row, which leaves the row's text as it was. */
export function wrap(name: DrawnName, wrapper: HTMLElement): HTMLElement | undefined {
  const range = rangeOf(name);
  if (!range) return undefined;
  wrapper.append(range.extractContents());
  range.insertNode(wrapper);
  return wrapper;
}

export function unwrap(wrapper: Element): void {
  const parent = wrapper.parentNode;
  wrapper.replaceWith(...wrapper.childNodes);
  parent?.normalize();
}

/** A row leaves out the file's cuts, such as notation comments. */
function columnOf({ view }: OpenFile, lineStart: number, offset: number): number {
  let column = offset - lineStart;
  for (const [start, end] of view.cuts ?? []) {
    if (start >= lineStart && start < offset) column -= Math.min(end, offset) - start;
  }
  return column;
}

export function piecesOf(row: HTMLElement): { node: Text; column: number }[] {
  const pieces = [];
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  for (let column = 0, node; (node = walker.nextNode() as Text | null); column += node.length)
    pieces.push({ node, column });
  return pieces;
}
