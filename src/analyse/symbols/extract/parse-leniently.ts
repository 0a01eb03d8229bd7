import type { Node, Point } from 'web-tree-sitter';
import { Lines } from '../../../format/text/lines.js';
import type { Parse, SyntaxTree } from '../../base/host.js';
import { mendExercise } from './mend-exercise.js';

/** At the margin, these words start a declaration. */
const DECLARATION = /\n(?=(?:export|async|function|class|interface|def|func|fn|pub|impl|fun) )/g;
/** So most likely does any word there that follows an empty line or the end of a statement. */
const LIKELY_DECLARATION = new RegExp(
  String.raw`${DECLARATION.source}|\n(?<=[\n};]\n)(?=[A-Za-z_$@]\w*\b(?!:))`,
  'g',
);
/** The bodies of these are often not indented. */
const UNINDENTED = /namespace|linkage|module|preproc/;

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
  const broken = root.isError
    ? [root]
    : root.children.filter(({ hasError, type }) => hasError && !UNINDENTED.test(type));
  const cuts = broken.flatMap((node) => cutsIn(node, isLost(node) ? LIKELY_DECLARATION : DECLARATION));
  if (cuts.length === 0) return [whole];

  const lines = new Lines(text);
  const pointAt = (offset: number): Point => {
    const line = lines.numberAt(offset);
    return { row: line - 1, column: offset - lines.startOf(line) };
  };
  return [0, ...cuts].map((startIndex, position) => {
    const endIndex = cuts[position] ?? text.length;
    const range = {
      startIndex,
      endIndex,
      startPosition: pointAt(startIndex),
      endPosition: pointAt(endIndex),
    };
    return parse(text, [range]);
  });
}

function cutsIn(node: Node, pattern: RegExp): number[] {
  return [...node.text.matchAll(pattern)]
    .map(({ index }) => node.startIndex + index + 1)
    .filter((cut) => {
      const token = node.descendantForIndex(cut, cut + 1);
      // The margin may lie in a comment, or in a string that is whole.
      return !token || token.startIndex === cut || (!token.isExtra && !!token.parent?.hasError);
    });
}

/** Whether a syntax error makes this node useless: the node is an error, is mostly one, or was never closed. */
function isLost(node: Node): boolean {
  const length = node.endIndex - node.startIndex;
  for (let last: Node | null = node; last?.hasError; last = last.lastChild) {
    const isLarge = (child: Node): boolean => child.isError && child.endIndex - child.startIndex > length / 2;
    if (last.isMissing || last.isError || last.children.some(isLarge)) return true;
  }
  return false;
}
