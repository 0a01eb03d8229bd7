import type { Node, Point } from 'web-tree-sitter';
import { Lines } from '../../../format/lines.js';
import type { Parse, SyntaxTree } from '../../base/host.js';
import { mendExercise } from './mend-exercise.js';

/** A word at the margin, after an empty line or one that closes a block, most likely starts a declaration. */
const DECLARATION_START =
  /(?:\n[ \t]*\n|\n[})\]][;)]*\n|;\n)(?=[A-Za-z_$@])|\n(?=(?:export|function|class|def) )/g;

/**
 * Parses a text, in parts if need be. After an unclosed bracket or quote, tree-sitter may take all that
 * follows as one error, or as part of that body. The declarations there are then parsed one by one.
 */
export function parseLeniently(parse: Parse, text: string): SyntaxTree[] {
  const whole = parse(text);
  const { root } = whole;
  if (!root.hasError) return [whole];
  const mended = mendExercise(text);
  const second = mended === text ? undefined : parse(mended);
  if (second && !second.root.hasError) return [second];
  const lost = root.isError ? [root] : root.children.filter(isLost);
  const spans = lost.map(({ startIndex, endIndex }) => ({ startIndex, endIndex }));
  const cuts = [...text.matchAll(DECLARATION_START)]
    .map(({ 0: before, index }) => index + before.length)
    .filter((cut) => spans.some(({ startIndex, endIndex }) => startIndex < cut && cut < endIndex))
    .filter((cut) => !root.descendantForIndex(cut, cut + 1)?.type.includes('comment'));
  if (cuts.length === 0) return [whole];

  const lines = new Lines(text);
  const pointAt = (offset: number): Point => {
    const line = lines.numberAt(offset);
    return { row: line - 1, column: offset - lines.startOf(line) };
  };
  const parts = [0, ...cuts].map((startIndex, position) => {
    const endIndex = cuts[position] ?? text.length;
    const range = {
      startIndex,
      endIndex,
      startPosition: pointAt(startIndex),
      endPosition: pointAt(endIndex),
    };
    return parse(text, [range]);
  });
  return parts.some((part) => !part.root.hasError) ? parts : [whole];
}

/** It is an error, or holds one that is most of it, or it runs on until the parser closes it. */
function isLost(node: Node): boolean {
  const length = node.endIndex - node.startIndex;
  for (let last: Node | null = node; last?.hasError; last = last.lastChild) {
    const isLarge = (child: Node): boolean => child.isError && child.endIndex - child.startIndex > length / 2;
    if (last.isMissing || last.isError || last.children.some(isLarge)) return true;
  }
  return false;
}
